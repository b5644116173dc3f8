namespace Lifetime.Distributions.Fitting.Tests;

public class RiskSetTests
{
    [Theory]
    [InlineData(true, 2.0)]
    [InlineData(false, null)]
    public void A_unit_entering_as_the_last_one_leaves_bridges_a_suspension_but_not_a_failure(bool failed, double? gap) =>
        KaplanMeier.Estimate(LifeData.RightCensored([2, 5], [failed, true]).WithEntry([0, 2])).FirstGap.Should().Be(gap);
}
