using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class CriterionTests
{
    [Fact]
    public void AICc_is_infinite_with_as_many_parameters_as_units() =>
        MaximumLikelihood.Fit(Families.Weibull, LifeData.Complete([1, 2])).Aicc.Should().Be(double.PositiveInfinity);

    [Fact]
    public void With_a_free_time_scale_a_ranking_is_the_same_in_any_unit()
    {
        static Ranking Rank(double unit) => ModelComparison.Rank(
            LifeData.Complete(Times("aarset").Select(time => time / unit)), new() { Families = [Families.Weibull, Families.Vfwex], FreeTimeScale = true });
        Rank(24).Fits[1].Difference.ShouldMatch(Rank(1).Fits[1].Difference, 1e-6);
    }
}
