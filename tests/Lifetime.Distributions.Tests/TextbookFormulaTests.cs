using static Lifetime.Distributions.Term;

namespace Lifetime.Distributions.Tests;

/// <summary>Formulas as a paper prints them, against the catalogue's twins, which the reference values vouch for.</summary>
public class TextbookFormulaTests
{
    private static readonly Dictionary<string, Func<Term, IReadOnlyList<Term>, Term>> Printed = new()
    {
        ["weibull"] = (t, p) => Pow(t / p[1], p[0]),
        ["loglogistic"] = (t, p) => Log(1 + Pow(t / p[1], p[0])),
        ["gompertz"] = (t, p) => p[1] / p[0] * (Exp(p[0] * t) - 1),
        ["generalized-exponential"] = (t, p) => -Log(1 - Pow(1 - Exp(-p[1] * t), p[0])),
        ["inverse-weibull"] = (t, p) => -Log(1 - Exp(-p[1] * Pow(t, -p[0]))),
        ["fwex"] = (t, p) => Exp((p[0] * t) - (p[1] / t)),
        ["linear-failure-rate"] = (t, p) => (p[0] * t) + (p[1] * t * t),
    };

    public static TheoryData<string> Ids => [.. Printed.Keys];

    [Fact]
    public void A_formula_that_cancels_at_its_ends_still_has_its_moments()
    {
        Family lindley = Family.FromCumulativeHazard(
            "own", [Parameter.Positive("a"), Parameter.Positive("b")], (t, p) => (p[1] * Pow(t, p[0])) - Log(1 + (p[1] * Pow(t, p[0]) / (1 + p[1]))));
        lindley.Create(1, 0.7).Mean.ShouldMatch(2.7 / (0.7 * 1.7), 1e-10);
        lindley.Create(2.5, 0.7).Mode.ShouldMatch(new PowerLindleyDistribution(2.5, 0.7).Mode, 1e-9);
    }

    [Fact]
    public void A_cumulative_hazard_that_levels_off_leaves_units_that_never_fail()
    {
        IDistribution d = Family.FromCumulativeHazard("own", [Parameter.Real("a"), Parameter.Rate("b")], (t, p) => p[1] / p[0] * Expm1(p[0] * t)).Create(-0.1, 1);
        d.Survival(double.PositiveInfinity).ShouldMatch(Math.Exp(-10), 1e-13);
        (d.Mean, d.InverseSurvival(1e-5)).Should().Be((double.PositiveInfinity, double.PositiveInfinity));

        // For a share p of a unit exponential, the integral of the root of the density is 2√p.
        new ExponentialDistribution(1).LimitedFailure(0.25).RenyiEntropy(0.5).Should().BeApproximately(0, 1e-10);
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void A_printed_formula_keeps_its_tails_and_properties(string id)
    {
        Family own = Family.FromCumulativeHazard("own", [Parameter.Positive("a"), Parameter.Positive("b")], Printed[id]);
        own.IsScaleClosed.Should().BeTrue();
        foreach (double[] p in new[] { new[] { 2.5, 0.7 }, [0.6, 3] })
        {
            foreach ((double mine, double twin, int i) in Values(own.Create(p)).Zip(Values(Families.Get(id).Create(p)), Enumerable.Range(0, 99)))
            {
                mine.ShouldMatch(twin, 1e-8, $"value {i} of {id} at {p[0]}");
            }
        }

        static double[] Values(IDistribution d) =>
        [
            d.Cdf(1e-2), d.Cdf(1e-30), d.Hazard(100), d.Pdf(0), d.Quantile(1e-100), d.InverseSurvival(1e-100), d.Mean, d.RawMoment(2.5), d.Mode,
            d.ShannonEntropy(), d.RenyiEntropy(0.8), (int)d.DescribeHazard().Shape, d.OptimalReplacement(1, 10).CostRate,
        ];
    }
}
