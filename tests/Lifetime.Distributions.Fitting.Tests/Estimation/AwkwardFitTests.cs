using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class AwkwardFitTests
{
    private static readonly double[] Groups = [.. Enumerable.Range(0, 90).Select(i => (double)(i % 3))];

    private static double[] Accelerated(int seed) => [.. new WeibullDistribution(2, 100).Draw(90, new Random(seed)).Zip(Groups, (t, z) => t * Math.Exp(-0.5 * z))];

    [Theory]
    [InlineData("fw-normalized")]
    [InlineData("new-modified-weibull")]
    public void A_regression_never_returns_a_spike_on_its_largest_residuals(string id)
    {
        for (int seed = 1; seed <= 10; seed++)
        {
            RegressionResult fit = Regression.Fit(Families.Get(id), LifeData.Complete(Accelerated(seed)), [Covariate.Linear("z", Groups)]);
            fit.Status.Should().BeOneOf([FitStatus.Converged, FitStatus.Boundary], fit.ToString());
        }
    }

    [Theory]
    [InlineData("fw-normalized")]
    [InlineData("additive-weibull")]
    public void Two_merged_terms_are_never_called_a_regular_maximum(string id)
    {
        Family family = Families.Get(id);
        for (int seed = 0; seed < 2500; seed++)
        {
            FitResult fit = MaximumLikelihood.Fit(family, LifeData.Complete(new WeibullDistribution(2, 1).Draw(5 + (seed % 20), new Random(seed))));
            Assert.False(fit.Status == FitStatus.Converged && Math.Abs((fit.Estimates[0] / fit.Estimates[2]) - 1) < 1e-4, $"seed {seed}");
        }
    }

    [Fact]
    public void Failures_at_one_end_of_a_covariate_are_refused_for_every_family()
    {
        LifeData data = LifeData.FromRows(Accelerated(1).Zip(Groups, (t, z) => z > 0 ? LifeRow.Survivor(150) : LifeRow.Failure(t)));
        Families.All.Should().AllSatisfy(family =>
            FluentActions.Invoking(() => Regression.Fit(family, data, [Covariate.Linear("z", Groups)])).Should().Throw<FitException>().WithMessage("*'z' runs off*"));

        LifeData early = LifeData.FromRows(Accelerated(1).Zip(Groups, (t, z) => z == 1 ? new LifeRow(0, 20) : LifeRow.Failure(t)));
        FluentActions.Invoking(() => Regression.Fit(Families.Weibull, early, [Covariate.Categorical("lot", Groups.Select(z => $"L{z}"))]))
            .Should().Throw<FitException>().WithMessage("*'lot'*'L1'*first inspection*");
    }

    [Theory]
    [InlineData(50)]
    [InlineData(20_000)]
    public void The_two_parameter_exponential_has_its_textbook_estimate_and_says_where_it_lies(int n)
    {
        double[] times = new ExponentialDistribution(0.1).Threshold(100).Draw(n, new Random(1));
        FitResult fit = MaximumLikelihood.Fit(Families.Exponential.Threshold(), LifeData.Complete(times));
        fit.Estimates[0].ShouldMatch(1 / (times.Average() - times.Min()), 1e-9);
        fit.Estimates[1].ShouldMatch(times.Min(), 1e-11);
        fit.Distribution.LogLikelihood(fit.Data).ShouldMatch(n * (Math.Log(fit.Estimates[0]) - 1), 1e-9);
        fit.Status.Should().Be(FitStatus.Boundary);
        fit.Warnings.Should().ContainSingle().Which.Should().Contain("threshold is at the first failure");
    }

    [Fact]
    public void A_profile_leaves_the_limit_that_its_fit_ended_at()
    {
        // SciPy's bounded search over the Gompertz shape gives these; the exponential's own are 0.37268 and 0.28271.
        FitResult fit = Fit("gompertz", "vinyl-chloride");
        fit.ProfileInterval(Quantity.Parameter("rate")).Lower.Should().BeApproximately(0.32495, 1e-5);
        fit.ProfileInterval(Quantity.BLife(10)).Upper.Should().BeApproximately(0.31809, 1e-5);
    }

    [Theory]
    [InlineData("fw-normalized", "beta", 1.30596217e-136, -204.72262)]
    [InlineData("new-modified-weibull", "alpha", 1.84065399e-174, -203.58134)]
    public void A_tiny_fixed_coefficient_still_finds_its_exponent(string id, string name, double value, double logLikelihood) =>
        MaximumLikelihood.Fit(Families.Get(id), DataSets.Get("aarset").Data, Holding((name, value))).LogLikelihood.Should().BeApproximately(logLikelihood, 1e-5);

    [Theory]
    [InlineData(100, 4, 0.282646, 4.26532, 0.273046)]
    [InlineData(40, 120, 0.253668, 6.29197, 0.203481)]
    public void A_second_mode_at_a_small_power_is_found(int n, int seed, params double[] higher)
    {
        LifeData data = LifeData.Complete(new GammaDistribution(2, 1).Draw(n, new Random(seed)));
        MaximumLikelihood.Fit(Families.ExponentiatedFwex, data).LogLikelihood.Should().BeGreaterThan(Families.ExponentiatedFwex.Create(higher).LogLikelihood(data) - 1e-9);
    }
}
