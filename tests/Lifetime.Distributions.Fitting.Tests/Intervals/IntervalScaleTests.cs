using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class IntervalScaleTests
{
    private const double Z975 = 1.959963984540054;

    [Fact]
    public void Wald_bounds_on_a_probability_are_symmetric_in_its_logit()
    {
        // With 4 failures and a rate of 1/3, the rate's standard error is 1/6. The logit of F(3) has the slope 3/F in the rate.
        FitResult fit = MaximumLikelihood.Fit(Families.Exponential, LifeData.Complete([1, 2, 3, 6]));
        ConfidenceInterval interval = fit.WaldInterval(Quantity.Of("F(3)", d => d.Cdf(3), QuantityRange.Probability));
        (double odds, double factor) = (Math.E - 1, Math.Exp(Z975 * 0.5 / (1 - (1 / Math.E))));
        interval.Lower.ShouldMatch(odds / (odds + factor), 1e-6);
        interval.Upper.ShouldMatch(odds / (odds + (1 / factor)), 1e-6);
    }

    [Fact]
    public void Wald_bounds_on_a_parameter_between_minus_one_and_one_are_symmetric_in_its_atanh()
    {
        // With the baseline held, the density is g·(1 + λa) with a = 1 − 2G. Two units at a = 1/2 and one at a = −3/4 give λ = 2/9.
        LifeData data = LifeData.Complete([-Math.Log(0.75), -Math.Log(0.125)]).WithCounts([2, 1]);
        FitResult fit = MaximumLikelihood.Fit(Families.Exponential.Transmuted(), data, Holding(("rate", 1)));
        const double Lambda = 2 / 9.0;
        double information = (2 * Math.Pow(0.5 / (1 + (0.5 * Lambda)), 2)) + Math.Pow(0.75 / (1 - (0.75 * Lambda)), 2);
        double reach = Z975 / Math.Sqrt(information) / (1 - (Lambda * Lambda));
        ConfidenceInterval interval = fit.WaldInterval(Quantity.Parameter("lambda"));
        interval.Lower.ShouldMatch(Math.Tanh(Math.Atanh(Lambda) - reach), 1e-6);
        interval.Upper.ShouldMatch(Math.Tanh(Math.Atanh(Lambda) + reach), 1e-6);
    }

    [Fact]
    public void A_one_sided_level_of_a_half_or_less_is_refused() =>
        Fit("weibull", "aarset").Invoking(fit => fit.WaldInterval(Quantity.MeanLife, 0.05, IntervalSide.Lower)).Should().Throw<ArgumentOutOfRangeException>().WithMessage("level is 0.05*");
}
