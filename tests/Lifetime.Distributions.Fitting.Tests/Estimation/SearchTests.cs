namespace Lifetime.Distributions.Fitting.Tests;

public class SearchTests
{
    private static IEnumerable<FitResult> Fits(Family family, IDistribution truth, int n, int samples, double censored = 0) => Enumerable.Range(0, samples)
        .Select(seed => MaximumLikelihood.Fit(family, truth.Draw(n, new Random(seed)).CensorAt(truth.Quantile(1 - censored))));

    [Fact]
    public void A_limit_that_is_neared_very_slowly_is_still_called_one()
    {
        // The exponentiated Weibull tends to the Fréchet law as its power grows, but only as 1/ln of that power.
        FitResult[] fits = [.. Fits(Families.ExponentiatedWeibull, new InverseWeibullDistribution(3, 1), 50, 40, censored: 0.7)];
        fits.Should().NotContain(fit => fit.Status == FitStatus.NotConverged).And.Contain(fit => fit.Status == FitStatus.Limit);
    }

    [Fact]
    public void Exchangeable_terms_are_reported_in_order()
    {
        IDistribution truth = new WeibullDistribution(1.2, 1).Mixture(new WeibullDistribution(5, 2), 0.6);
        Fits(Families.FwNormalized, truth, 40, 60).Should().OnlyContain(fit => fit.Estimates[2] >= fit.Estimates[0]);
        Fits(Families.AdditiveWeibull, truth, 40, 60).Should().OnlyContain(fit => fit.Estimates[2] >= fit.Estimates[0]);
        Fits(Families.Lognormal.Mixture(Families.Lognormal), truth, 40, 60).Should().OnlyContain(fit => fit.Estimates[2] >= fit.Estimates[0]);

        // A start with the steep term first leads to the same maximum with its terms exchanged.
        var steepFirst = new FitOptions { Start = new Dictionary<string, double> { ["shape1"] = 20, ["scale1"] = 90, ["shape2"] = 1, ["scale2"] = 50 } };
        FitResult exchanged = MaximumLikelihood.Fit(Families.AdditiveWeibull, DataSets.Get("aarset").Data, steepFirst);
        exchanged.Estimates.Should().Equal([0.702493179, 61.6627391, 82.3349975, 84.907766], (a, b) => Math.Abs((a / b) - 1) < 1e-6);
        exchanged.Parameters[2].StandardError.Should().BeGreaterThan(10 * exchanged.Parameters[0].StandardError.Value);
    }

    [Fact]
    public void A_sub_models_optimum_is_a_start_and_not_only_a_fallback()
    {
        // This Weibull has no start of its own at which the data are possible. The reference maximum is the plain one's.
        var family = new Family("weibull-from-its-sub-models", "Weibull", [], WeibullDistribution.Definition with { Starts = _ => [[1e300, 1e-300]] });
        FitResult fit = MaximumLikelihood.Fit(family, DataSets.Get("windshield-85").Data);
        fit.Status.Should().Be(FitStatus.Converged);
        fit.LogLikelihood.Should().BeApproximately(-131.28843, 1e-5);
    }

    [Fact]
    public void A_mixture_does_not_take_two_nearly_equal_times_for_a_population()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            double[] times = new LognormalDistribution(0, 1).Draw(12, new Random(seed));
            FitResult fit = MaximumLikelihood.Fit(Families.Lognormal.Mixture(Families.Lognormal), LifeData.Complete([.. times, times.Max() * 1.001]));
            Math.Min(fit.Estimates[1], fit.Estimates[3]).Should().BeGreaterThan(0.005, fit.ToString());
        }
    }
}
