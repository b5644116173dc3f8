namespace Lifetime.Distributions.Tests;

[Trait("Category", "Accuracy")]
public class ReferenceTests
{
    private static readonly List<Dictionary<string, string>> Values = Repository.Table("tests/reference/functions.csv");

    public static TheoryData<string> Referenced => [.. Values.Select(row => row["family"]).Distinct()];

    [Theory]
    [MemberData(nameof(Referenced))]
    public void Functions_match_high_precision_values_singly_and_in_batches(string id)
    {
        var misses = new List<string>();
        foreach (var row in Values.Where(row => row["family"] == id))
        {
            var (one, many) = Families.Get(id).Create(row.Numbers("parameters")).OfTime()[row["function"]];
            double x = row.Number("x");
            foreach (double value in new[] { one(x), many.Of(x, x, x)[1] })
            {
                if (!(Math.Abs(value - row.Number("value")) <= row.Number("tolerance")))
                {
                    misses.Add($"{string.Join(',', row.Values)} gave {value:R}");
                }
            }
        }

        Assert.True(misses.Count == 0, string.Join('\n', misses));
    }

    [Fact]
    public void The_catalogue_has_every_referenced_family() =>
        Families.All.Select(family => family.Id).Should().Contain(Values.Select(row => row["family"]).Distinct()).And.OnlyHaveUniqueItems();

    [Fact]
    public void Raw_moments_match_high_precision_quadrature()
    {
        foreach (var row in Repository.Table("tests/reference/moments.csv"))
        {
            Families.Get(row["family"]).Create(row.Numbers("parameters")).RawMoment(row.Number("order"))
                .ShouldMatch(row.Number("value"), 1e-10, string.Join(',', row.Values));
        }
    }

    [Theory]
    [MemberData(nameof(Referenced))]
    public void Quantiles_invert_the_reference_probabilities_in_both_tails(string id)
    {
        foreach (var row in Values.Where(row => row["family"] == id && row["function"] == "cumulative-hazard" && row.Number("value") < 700))
        {
            IDistribution d = Families.Get(id).Create(row.Numbers("parameters"));
            double h = row.Number("value");
            double p = h < 1e-5 ? h * (1 - (h / 2) + (h * h / 6)) : 1 - Math.Exp(-h);
            double[] times = h < 1e-5 ? [d.Quantile(p), ((Batch)d.Quantile).Of(p, p)[0]]
                : h < 0.5 ? [d.Quantile(2 * Math.Sinh(h / 2) * Math.Exp(-h / 2))]
                : [d.InverseSurvival(Math.Exp(-h)), ((Batch)d.InverseSurvival).Of(Math.Exp(-h), 0.3)[0]];
            foreach (double time in times)
            {
                time.ShouldMatch(row.Number("x"), 1e-10, string.Join(',', row.Values));
            }
        }
    }
}
