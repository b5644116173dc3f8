using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class PearsonTests
{
    [Fact]
    public void The_p_value_for_known_parameters_gives_up_no_degrees_of_freedom()
    {
        // 50 units make 9 bins.
        FitTest test = GoodnessOfFit.Test(Fit("weibull", "aarset")).ChiSquare;
        test.PValueIfKnown.Value.ShouldMatch(MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(4, test.Statistic.Value / 2), 1e-10);
        test.PValue.Value.ShouldMatch(MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(3, test.Statistic.Value / 2), 1e-10);
    }

    [Fact]
    public void The_bootstrap_counts_a_tied_statistic_as_at_least_as_large()
    {
        // The three bins hold 6, 5 and 4 of these, and only 5, 5 and 5 gives a smaller statistic.
        double[] times = [1, 1, 2, 2, 3, 3, 5, 6, 7, 8, 9, 15, 20, 28, 40];
        var random = new Random(1);
        double even = Enumerable.Range(0, 10_000).Count(_ => FillsBinsEvenly([.. times.Select(_ => -Math.Log(1 - random.NextDouble()))])) / 10_000.0;
        FitTest test = GoodnessOfFit.Bootstrap(MaximumLikelihood.Fit(Families.Exponential, LifeData.Complete(times)), new() { Replicates = 1000 }).ChiSquare;
        test.Statistic.Value.ShouldMatch(0.4, 1e-12);
        test.PValue.Should().BeApproximately(1 - even, 0.035);

        static bool FillsBinsEvenly(double[] sample)
        {
            double mean = sample.Average();
            return sample.CountBy(time => (int)(3 * (1 - Math.Exp(-time / mean)))).All(bin => bin.Value == 5);
        }
    }

    [Fact]
    public void A_law_under_which_some_never_fail_has_no_equally_probable_bins()
    {
        FitTest test = GoodnessOfFit.Test(new ExponentialDistribution(0.02).LimitedFailure(0.8), DataSets.Get("aarset").Data).ChiSquare;
        test.Statistic.Should().BeNull();
        test.Note.Should().Contain("mass at zero or infinity");
    }
}
