using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class PercentileTests
{
    [Fact]
    public void Of_199_refits_the_fifth_from_each_end_bounds_95_percent()
    {
        FitResult fit = Fit("exponential", "bladder-cancer");
        HashSet<double> means = [];
        Quantity recorded = Quantity.Of("mean", Record, QuantityRange.Real);
        ConfidenceInterval interval = fit.Bootstrap(new() { Replicates = 199 }).Interval(recorded);
        double[] refitted = [.. means.Where(mean => mean != interval.Estimate).Order()];
        refitted.Should().HaveCount(199);
        (interval.Lower, interval.Upper).Should().Be((refitted[4], refitted[^5]));

        double Record(IDistribution distribution)
        {
            means.Add(distribution.Mean);
            return distribution.Mean;
        }
    }
}
