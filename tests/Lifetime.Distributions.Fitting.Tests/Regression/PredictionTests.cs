namespace Lifetime.Distributions.Fitting.Tests;

public class PredictionTests
{
    // The exponential's estimate of a group's mean life is its time at risk over its failures: 2 at load 1 and 8 at load 2.
    private static readonly LifeData Late = LifeData.Complete([2, 4, 9, 13]).WithEntry([1, 1, 2, 4]);
    private static readonly RegressionResult Loaded = Regression.Fit(Families.Exponential, Late, [Covariate.Linear("load", [1, 1, 2, 2])]);

    [Theory]
    [InlineData("A", 2)]
    [InlineData("B", 10)]
    [InlineData("C", 50)]
    public void Each_of_three_categories_is_predicted_its_own_mean(string maker, double mean)
    {
        RegressionResult fit = Regression.Fit(Families.Exponential, LifeData.Complete([1, 3, 5, 15, 40, 60]), [Covariate.Categorical("maker", ["A", "A", "B", "B", "C", "C"])]);
        fit.Model.Predict(Condition.Of("maker", maker)).Distribution.Mean.ShouldMatch(mean, 1e-9);
    }

    [Fact]
    public void Cox_Snell_residuals_enter_at_the_cumulative_hazard_of_the_entry_age() =>
        Loaded.CoxSnellResiduals().Select(row => row.Entry).Should().Equal([1 / 2.0, 1 / 2.0, 2 / 8.0, 4 / 8.0], (a, b) => Math.Abs(a - b) < 1e-9);

    [Theory]
    [InlineData(1000)]
    [InlineData(-1000)]
    public void An_effect_beyond_the_range_of_a_double_is_refused(double load) =>
        Loaded.Model.Invoking(model => model.Predict(Condition.Of("load", load))).Should().Throw<ArgumentException>().WithMessage("*beyond what a double holds*");

    [Theory]
    [InlineData(3, 1)]
    [InlineData(1, 3)]
    public void A_ratio_warns_when_either_condition_is_an_extrapolation(double above, double below) =>
        Loaded.WaldInterval(Quantity.Ratio(Condition.Of("load", above), Condition.Of("load", below))).Note.Should().Contain("load = 3 is outside the tested range");
}
