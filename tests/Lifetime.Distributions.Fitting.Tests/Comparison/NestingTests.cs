using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class NestingTests
{
    [Fact]
    public void One_bound_among_two_constraints_mixes_two_chi_square_laws()
    {
        FitResult larger = Fit("modified-weibull", "aarset");
        LikelihoodRatioTest test = LikelihoodRatioTest.Of(Fit("exponential", "aarset"), larger);
        test.DegreesOfFreedom.Should().Be(2);
        test.PValue.ShouldMatch((Math.Exp(-test.Statistic / 2) + MathNet.Numerics.SpecialFunctions.Erfc(Math.Sqrt(test.Statistic / 2))) / 2, 1e-9);
    }

    [Fact]
    public void An_accelerated_lognormal_is_not_nested_in_one_with_proportional_hazards()
    {
        LifeDataSet motors = DataSets.Get("motor-insulation");
        RegressionResult FitAs(RegressionForm form) => Regression.Fit(Families.Lognormal, motors.Data, [Covariate.Arrhenius("temperature", motors.Covariates["temperature"])], form);
        FluentActions.Invoking(() => LikelihoodRatioTest.Of(FitAs(RegressionForm.AcceleratedFailureTime), FitAs(RegressionForm.ProportionalHazards)))
            .Should().Throw<ArgumentException>().WithMessage("*not nested*");
    }

    [Fact]
    public void Fits_nest_only_if_they_hold_a_parameter_at_the_same_value()
    {
        static FitResult FitHolding(params (string, double)[] values) => MaximumLikelihood.Fit(Families.Weibull, DataSets.Get("aarset").Data, Holding(values));
        FitResult simpler = FitHolding(("shape", 2), ("scale", 30));
        LikelihoodRatioTest.Of(simpler, FitHolding(("shape", 2))).DegreesOfFreedom.Should().Be(1);
        FluentActions.Invoking(() => LikelihoodRatioTest.Of(simpler, FitHolding(("shape", 1)))).Should().Throw<ArgumentException>().WithMessage("*not nested*");
    }
}
