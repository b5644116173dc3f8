namespace Lifetime.Distributions.Tests;

public class LindleyTailTests
{
    [Theory]
    [InlineData(1e3)]
    [InlineData(1e5)]
    [InlineData(1e9)]
    [InlineData(1e13)]
    public void The_cumulative_hazard_keeps_its_logarithmic_term_until_rounding_hides_it(double time) =>
        new PowerLindleyDistribution(alpha: 1, beta: 1).CumulativeHazard(time).ShouldMatch(time - Math.Log(1 + (time / 2)), 1e-13);
}
