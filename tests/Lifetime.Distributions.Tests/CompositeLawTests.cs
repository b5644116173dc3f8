namespace Lifetime.Distributions.Tests;

public class CompositeLawTests
{
    [Fact]
    public void The_flatter_of_two_competing_risks_rules_the_far_lower_tail()
    {
        // There F is x^2000, far below the range of a double, and its power is x^0.2.
        (IDistribution steep, IDistribution flat) = (new WeibullDistribution(3000, 1), new WeibullDistribution(2000, 1));
        steep.CompetingRisks(flat).Power(1e-4).Pdf(1e-5).ShouldMatch(0.2 * 1e4, 1e-10);
        flat.CompetingRisks(steep).Power(1e-4).Pdf(1e-5).ShouldMatch(0.2 * 1e4, 1e-10);
    }

    [Fact]
    public void A_mixture_has_its_longer_lived_components_hazard_where_both_cumulative_hazards_overflow()
    {
        (IDistribution longer, IDistribution shorter) = (new WeibullDistribution(2, 1), new WeibullDistribution(3, 1));
        longer.Mixture(shorter, 0.3).Hazard(1e200).ShouldMatch(2e200, 1e-11);
        shorter.Mixture(longer, 0.3).Hazard(1e200).ShouldMatch(2e200, 1e-11);
    }

    [Fact]
    public void One_component_with_a_mass_at_zero_gives_the_whole_one()
    {
        new[] { Families.Fw.Mixture(Families.Weibull), Families.Weibull.CompetingRisks(Families.Fw) }.Should().OnlyContain(family => family.HasMassAtZero);
        new WeibullDistribution(2, 1).Mixture(new FlexibleWeibullDistribution(2, 0.5, 0.7, 0.3), 0.25).MassAtZero.ShouldMatch(0.75 * (1 - (1 / Math.E)), 1e-13);
    }

    [Fact]
    public void Parameters_that_either_component_refuses_are_refused()
    {
        Families.LinearFailureRate.CompetingRisks(Families.Weibull).Invoking(family => family.Create(0, 0, 1, 1)).Should().Throw<ArgumentException>().WithMessage("*both 0*");
        Families.Weibull.CompetingRisks(Families.LinearFailureRate).Invoking(family => family.Create(1, 1, 0, 0)).Should().Throw<ArgumentException>().WithMessage("*both 0*");
    }

    [Fact]
    public void The_mode_and_the_generating_function_follow_a_change_of_time()
    {
        // This law has its mode at 1, and M(t) = (1 − t/2)^−3.
        var gamma = new GammaDistribution(3, 2);
        gamma.TimeScaled(5).Mode.ShouldMatch(5, 1e-13);
        gamma.TimeScaled(5).MomentGeneratingFunction(0.2).ShouldMatch(8, 1e-13);
        gamma.Threshold(7).Mode.ShouldMatch(8, 1e-13);
    }

    [Fact]
    public void A_failing_fraction_of_one_keeps_the_baselines_hazard_far_into_the_tail() =>
        new WeibullDistribution(2, 1).LimitedFailure(1).Hazard(1e10).ShouldMatch(2e10, 1e-12);

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.81)]
    public void Transmuted_quantiles_at_the_bounds_are_those_of_the_larger_and_the_smaller_of_two(double p)
    {
        new ExponentialDistribution(1).Transmuted(-1).Quantile(p).ShouldMatch(-Math.Log(1 - Math.Sqrt(p)), 1e-12);
        new ExponentialDistribution(1).Transmuted(1).Quantile(p).ShouldMatch(-Math.Log(1 - p) / 2, 1e-12);
    }
}
