namespace Lifetime.Distributions.Tests.Series;

public class SeriesMomentTests
{
    private static readonly string[] FamilyIds = ["fw", "fw-normalized", "vfwex", "gretw", "gieiw"];

    public static TheoryData<string> Ids => [.. FamilyIds];

    [Theory]
    [MemberData(nameof(Ids))]
    public void Reference_moments_lie_within_the_error_estimate_and_the_means_converge(string family)
    {
        var rows = Repository.Table("tests/reference/moments.csv").Where(row => row["family"] == family).ToList();
        rows.Should().NotBeEmpty();
        foreach (var row in rows)
        {
            // Half a unit in the reference's thirteenth digit.
            SeriesResult result = ShouldCover(row, 0.5 * Math.Pow(10, Math.Floor(Math.Log10(row.Number("value"))) - 12));
            Assert.True(result.Converged || row.Number("order") > 1, $"{row["parameters"]}: {result}");
        }
    }

    [Theory]
    [InlineData("fw")]
    [InlineData("vfwex")]
    [InlineData("gretw")]
    [InlineData("gieiw")]
    public void Moments_at_random_parameters_lie_within_the_error_estimate_and_most_converge(string family)
    {
        SeriesResult[] results = [.. Repository.Table("tests/reference/series-moments.csv").Where(row => row["family"] == family).Select(row => ShouldCover(row, 0))];
        results.Count(result => result.Converged).Should().BeGreaterThan(results.Length * 2 / 3);
    }

    [Fact]
    public void A_divergent_moment_is_exactly_infinite() =>
        GieiwSeries.RawMoment(3, 1, 0.5, 1.5).Should().Be(new SeriesResult(double.PositiveInfinity, 0, 0, true));

    [Fact]
    public void Cancellation_and_overflow_are_not_called_converged()
    {
        GieiwSeries.RawMoment(0.1564, 9.4225, 808.7305, 4).Converged.Should().BeFalse();
        GretwSeries.RawMoment(1e-300, 1, 1, 2).Should().Match<SeriesResult>(result => double.IsPositiveInfinity(result.Value) && !result.Converged);
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void Extreme_parameters_never_give_NaN(string family)
    {
        double[] values = [double.Epsilon, 1e-300, 1e-17, 1e-3, 0.5, 1, 3, 1e17, 1e300, double.MaxValue];
        var random = new Random(2);
        for (int i = 0; i < 100; i++)
        {
            double[] p = random.GetItems(values, 5);
            SeriesResult result = Moment(family, p, p[4]);
            Assert.True(result is { Value: >= 0, ErrorEstimate: >= 0 }, $"{string.Join(' ', p)}: {result}");
        }
    }

    private static SeriesResult ShouldCover(Dictionary<string, string> row, double rounding)
    {
        SeriesResult result = Moment(row["family"], row.Numbers("parameters"), row.Number("order"));
        double expected = row.Number("value");
        Assert.True(
            double.IsFinite(expected) ? Math.Abs(result.Value - expected) <= result.ErrorEstimate + rounding : result.Value == expected,
            $"{string.Join(',', row.Values)}: {result}");
        return result;
    }

    private static SeriesResult Moment(string family, double[] p, double order) => family switch
    {
        "vfwex" => VeryFlexibleWeibullSeries.RawMoment(p[0], p[1], order),
        "gretw" => GretwSeries.RawMoment(p[0], p[1], p[2], order),
        "gieiw" => GieiwSeries.RawMoment(p[0], p[1], p[2], order),
        _ => FlexibleWeibullSeries.RawMoment(p[0], p[1], p[2], p[3], order, family == "fw-normalized"),
    };
}
