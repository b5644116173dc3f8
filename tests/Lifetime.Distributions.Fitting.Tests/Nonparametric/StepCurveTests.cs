namespace Lifetime.Distributions.Fitting.Tests.Nonparametric;

public class StepCurveTests
{
    [Theory]
    [InlineData("generator-fans", 0.95, 1.959963984540054)]
    [InlineData("left-truncated", 0.9, 1.6448536269514722)]
    public void Kaplan_Meier_and_Nelson_Aalen_match_R(string name, double level, double z)
    {
        LifeData data = ReferenceLives.Named(name);
        StepCurve survival = KaplanMeier.Estimate(data, level), hazard = NelsonAalen.Estimate(data, level);
        var expected = ReferenceLives.Expected("steps.csv", name);
        survival.Steps.Select(step => step.Time).Should().Equal(expected.Select(row => row.Number("time")));
        survival.FirstGap.Should().BeNull();
        foreach (var row in expected)
        {
            CurveStep s = survival.At(row.Number("time")), h = hazard.At(row.Number("time") + 0.5);
            (s.AtRisk, s.Failures).Should().Be(((long)row.Number("at_risk"), (long)row.Number("failures")));
            s.Value.ShouldMatch(row.Number("survival"), 1e-13);
            h.Value.ShouldMatch(row.Number("hazard"), 1e-13);
            h.StandardError.ShouldMatch(row.Number("hazard_se"), 1e-13);
            Math.Log(h.Upper / h.Value).ShouldMatch(z * row.Number("hazard_se") / row.Number("hazard"), 1e-12);
            (h.Lower * h.Upper).ShouldMatch(h.Value * h.Value, 1e-13);
            if (s.Value > 0)
            {
                s.StandardError.ShouldMatch(row.Number("survival_se"), 1e-13);
                s.Lower.ShouldMatch(row.Number("lower"), 1e-12);
                s.Upper.ShouldMatch(row.Number("upper"), 1e-12);
            }
        }
    }

    [Fact]
    public void Bounds_are_probabilities_before_the_first_failure_and_after_the_last()
    {
        StepCurve curve = KaplanMeier.Estimate(LifeData.Complete([1, 2, 3]));
        curve.At(0).Should().Be(new CurveStep(0, 3, 0, 1, 0, 1, 1));
        curve.At(9).Should().Be(new CurveStep(3, 1, 1, 0, 0, 0, curve.At(2).Upper));
        curve.At(double.NaN).Value.Should().Be(double.NaN);
        KaplanMeier.Estimate(LifeData.Complete([0])).At(0).Should().Be(new CurveStep(0, 1, 1, 0, 0, 0, 1));
    }

    [Fact]
    public void Data_without_failures_give_a_flat_curve()
    {
        StepCurve curve = NelsonAalen.Estimate(LifeData.RightCensored([4, 7], [false, false]));
        (curve.Steps.Count, curve.At(5).Value, curve.LastTime).Should().Be((0, 0, 7));
    }

    [Fact]
    public void A_unit_that_leaves_as_it_enters_is_left_out_and_counted()
    {
        StepCurve curve = KaplanMeier.Estimate(LifeData.Complete([2, 3, 4]).WithEntry([2, 1, 0]).WithCounts([5, 1, 1]));
        (curve.IgnoredUnits, curve.At(2).Value, curve.At(3).Value).Should().Be((5, 1, 0.5));
        FluentActions.Invoking(() => KaplanMeier.Estimate(LifeData.Complete([2]).WithEntry([2]))).Should().Throw<ArgumentException>().WithMessage("*ever at risk*");
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 0.25)]
    public void An_emptied_risk_set_is_reported(bool secondFailed, double survival)
    {
        LifeData data = LifeData.RightCensored([1, 2, 5, 6], [true, secondFailed, true, true]).WithEntry([0, 0, 3, 3]);
        StepCurve curve = KaplanMeier.Estimate(data);
        (curve.FirstGap, curve.At(5).Value).Should().Be((2, survival));
        Turnbull.Estimate(data).HasGap.Should().BeTrue();
        Turnbull.Estimate(data).Survival(5).ShouldMatch(survival, 1e-9);
    }

    [Fact]
    public void Intervals_and_right_truncation_are_referred_to_Turnbull()
    {
        foreach (LifeData data in new[] { LifeData.Intervals([1, 2], [1, 3]), LifeData.Complete([1, 2]).WithCutoff([double.PositiveInfinity, 3]) })
        {
            foreach (Action estimate in new Action[] { () => KaplanMeier.Estimate(data), () => NelsonAalen.Estimate(data), () => TotalTimeOnTest.Transform(data) })
            {
                estimate.Should().Throw<ArgumentException>().WithMessage("Row 2*Turnbull.Estimate*");
            }
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(95)]
    [InlineData(double.NaN)]
    public void A_level_outside_the_unit_interval_is_refused(double level) =>
        Assert.Throws<ArgumentOutOfRangeException>(nameof(level), () => KaplanMeier.Estimate(LifeData.Complete([1]), level));
}
