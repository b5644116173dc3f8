using static Lifetime.Distributions.Fitting.Tests.Samples;
using static Lifetime.Distributions.Term;

namespace Lifetime.Distributions.Fitting.Tests;

public class UserFamilyTests
{
    private static Family Own(string parameters, Func<Term, IReadOnlyList<Term>, Term> cumulativeHazard) =>
        Family.FromCumulativeHazard("own", parameters.Split(' ').Select(Parameter.Positive), cumulativeHazard);

    [Fact]
    public void A_family_from_a_cumulative_hazard_has_every_function()
    {
        Family family = Own("k s", (t, p) => Pow(t / p[1], p[0]));
        IDistribution d = family.Create(2, 3);
        d.Pdf(1.5).ShouldMatch(Math.Exp(-0.25) / 3, 1e-14);
        d.Hazard(0).Should().Be(0);
        d.Quantile(1e-200).ShouldMatch(3e-100, 1e-12);
        d.Mean.ShouldMatch(1.5 * Math.Sqrt(Math.PI), 1e-11);
        d.DescribeHazard().Shape.Should().Be(HazardShape.Increasing);
        family.IsScaleClosed.Should().BeTrue();
        Own("a", (t, p) => p[0] * (t + Expm1(t))).IsScaleClosed.Should().BeFalse();
    }

    [Theory]
    [InlineData("weibull", "generator-fans", -135.15272)]
    [InlineData("weibull", "aluminium-fatigue", -462.31455)]
    [InlineData("gompertz", "aluminium-fatigue", -472.88619)]
    [InlineData("modified-weibull", "aarset", -227.15524)]
    [InlineData("gieiw", "bladder-cancer", -411.11145)]
    [InlineData("loglogistic", "turbine-part-cracks", -309.66069)]
    public void It_reaches_the_reference_maximum_with_no_hints(string twin, string dataSet, double logLikelihood)
    {
        Family family = twin switch
        {
            "weibull" => Own("b k", (t, p) => p[0] * Pow(t, p[1])),
            "gompertz" => Own("c r", (t, p) => p[1] / p[0] * Expm1(p[0] * t)),
            "modified-weibull" => Own("b g l", (t, p) => p[0] * Pow(t, p[1]) * Exp(p[2] * t)),
            "gieiw" => Own("a b g", (t, p) => -p[2] * Log(-Expm1(-p[1] * Pow(t, -p[0])))),
            _ => Own("k s", (t, p) => Log1p(Pow(t / p[1], p[0]))),
        };
        FitResult fit = MaximumLikelihood.Fit(family, DataSets.Get(dataSet).Data);
        fit.Status.Should().Be(FitStatus.Converged);
        fit.LogLikelihood.Should().BeApproximately(logLikelihood, 1e-4);
        fit.ProfileInterval(Quantity.BLife(10)).Lower.ShouldMatch(Fit(twin, dataSet).ProfileInterval(Quantity.BLife(10)).Lower, 1e-4);
    }

    [Fact]
    public void Wrongly_declared_units_do_not_corrupt_the_estimates()
    {
        Family family = Family.FromCumulativeHazard("own", [Parameter.Scale("rate")], (t, p) => p[0] * t);
        MaximumLikelihood.Fit(family, DataSets.Get("aarset").Data).Estimates[0].ShouldMatch(1 / Times("aarset").Average(), 1e-11);
    }

    [Fact]
    public void A_formula_that_decreases_or_is_NaN_is_refused_with_the_place()
    {
        Family hump = Own("a", (t, p) => p[0] * t * Exp(-t));
        hump.Invoking(f => f.Create(1)).Should().Throw<ArgumentException>().WithMessage("*decreases from 0.36* at t = 1*");
        Own("a", (t, p) => p[0] * (1 - Sqrt(1 - (t / 5)))).Invoking(f => f.Create(1)).Should().Throw<ArgumentException>().WithMessage("*is NaN at t = 5*");

        Ranking ranking = ModelComparison.Rank(DataSets.Get("aarset").Data, new() { Families = [hump, Families.Weibull] });
        ranking.Best.Family.Should().BeSameAs(Families.Weibull);
        ranking.Failures.Should().ContainSingle().Which.Reason.Should().Contain("decreases");
    }

    [Fact]
    public void Parameters_that_cannot_be_told_apart_are_not_called_converged()
    {
        FitResult fit = MaximumLikelihood.Fit(Own("a b", (t, p) => p[0] * p[1] * t), DataSets.Get("aarset").Data);
        fit.Status.Should().Be(FitStatus.Limit);
        fit.LogLikelihood.Should().BeApproximately(-241.08960, 1e-5);
    }

    [Fact]
    public void Unusable_definitions_are_refused()
    {
        Action[] calls =
        [
            () => Family.FromCumulativeHazard("weibull", [Parameter.Rate("r")], (t, p) => p[0] * t),
            () => Family.FromCumulativeHazard("a(b)", [Parameter.Rate("r")], (t, p) => p[0] * t),
            () => Family.FromCumulativeHazard("own", [], (t, _) => t),
            () => Family.FromCumulativeHazard("own", [Parameter.Coefficient("b", "k")], (t, p) => p[0] * t),
            () => Own("a a", (t, p) => p[0] * t),
        ];
        calls.Should().AllSatisfy(call => call.Should().Throw<ArgumentException>());
    }
}
