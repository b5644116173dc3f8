using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class EvidenceTests
{
    [Fact]
    public void An_interval_is_as_probable_in_a_tiny_unit_of_time_as_in_any_other() =>
        MaximumLikelihood.LogLikelihood(new WeibullDistribution(2, 1e-9), LifeData.Intervals([1e-9], [2e-9])).ShouldMatch(Math.Log(Math.Exp(-1) - Math.Exp(-4)), 1e-12);

    [Fact]
    public void A_survivor_identifies_a_parameter_only_if_it_outlasts_the_first_failure()
    {
        static void FitWithSurvivorAt(double time) => MaximumLikelihood.Fit(Families.KumaraswamyWeibull, LifeData.RightCensored([time, 1, 2, 3], [false, true, true, true]));
        FluentActions.Invoking(() => FitWithSurvivorAt(0.5)).Should().Throw<FitException>().WithMessage("*4 free parameters*only 3 distinct*");
        FluentActions.Invoking(() => FitWithSurvivorAt(4)).Should().NotThrow();
    }

    [Fact]
    public void A_parameter_held_under_two_spellings_is_refused() =>
        FluentActions.Invoking(() => MaximumLikelihood.Fit(Families.Weibull, LifeData.Complete([1, 2, 4]), Holding(("shape", 1), ("Shape", 2))))
            .Should().Throw<ArgumentException>().WithMessage("*given twice*");

    [Fact]
    public void A_steep_term_rests_on_units_rather_than_rows()
    {
        double[] times = Times("air-conditioning");
        FitResult FitEach(int count) => MaximumLikelihood.Fit(Families.AdditiveWeibull, LifeData.Complete(times).WithCounts(times.Select(_ => count)));
        FitEach(1).Warnings.Should().ContainMatch("*rests on only*");
        FitEach(10).Warnings.Should().NotContainMatch("*rests on only*");
    }

    [Fact]
    public void Inspection_data_have_a_bounded_likelihood_and_no_warning_of_a_spike() =>
        Fit("additive-weibull", "turbine-part-cracks").Warnings.Should().NotContainMatch("*without bound*");
}
