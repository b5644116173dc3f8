namespace Lifetime.Distributions.Fitting.Tests;

public class CensoringDesignTests
{
    [Fact]
    public void A_failed_unit_draws_its_censoring_time_from_those_after_its_failure()
    {
        // Nothing fails under this law, so every unit shows its censoring time. The failures go to 3 and 4 evenly, give or take 16.
        var design = new CensoringDesign(LifeData.FromRows([LifeRow.Survivor(1, 1000), LifeRow.Failure(2, 1000), LifeRow.Survivor(3, 500), LifeRow.Survivor(4, 500)]));
        var ends = design.Simulate(new ExponentialDistribution(1e-30), new Random(1)).CountBy(row => row.Lower).ToDictionary();
        ends.Keys.Should().BeEquivalentTo([1.0, 3, 4]);
        ends[1].Should().Be(1000);
        ends[3].Should().BeCloseTo(1000, 64);
    }
}
