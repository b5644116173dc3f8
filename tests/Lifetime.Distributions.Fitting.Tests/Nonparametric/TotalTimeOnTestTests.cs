namespace Lifetime.Distributions.Fitting.Tests.Nonparametric;

public class TotalTimeOnTestTests
{
    [Fact]
    public void Complete_data_give_the_textbook_sums()
    {
        double[] times = [.. Repository.Table("data/aarset.csv").Select(row => row.Number("time"))];
        TotalTimeOnTestCurve curve = TotalTimeOnTest.Transform(LifeData.Complete(times));
        curve.Points.Should().HaveCount(times.Distinct().Count() + 1);
        foreach (TotalTimeOnTestPoint point in curve.Points)
        {
            point.Fraction.ShouldMatch(times.Count(time => time <= point.Time) / 50.0, 1e-13);
            point.Value.ShouldMatch(times.Sum(time => Math.Min(time, point.Time)) / times.Sum(), 1e-13);
        }
    }

    [Fact]
    public void Censored_data_are_scaled_to_the_last_failure()
    {
        // S is 3/4 from 1 and 3/8 from 4, so the areas are 1 and 1 + 9/4.
        TotalTimeOnTestCurve curve = TotalTimeOnTest.Transform(LifeData.RightCensored([1, 2, 4, 9], [true, false, true, false]));
        curve.At(0.4).ShouldMatch(4.0 / 13, 1e-14);
        curve.At(0.7).ShouldMatch(8.5 / 13, 1e-14);
        (curve.At(0), curve.At(1)).Should().Be((0, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => curve.At(1.5));
    }

    [Fact]
    public void Data_without_a_transform_are_referred_to_another_estimator()
    {
        Refusal(LifeData.Complete([0, 0])).Should().Contain("KaplanMeier");
        Refusal(LifeData.RightCensored([3], [false])).Should().Contain("KaplanMeier");
        Refusal(LifeData.Complete([3]).WithEntry([1])).Should().Contain("NelsonAalen");

        static string Refusal(LifeData data) => Assert.Throws<ArgumentException>(() => TotalTimeOnTest.Transform(data)).Message;
    }
}
