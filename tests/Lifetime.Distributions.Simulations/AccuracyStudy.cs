using Lifetime.Distributions.Fitting;
using Lifetime.Distributions.Testing;

namespace Lifetime.Distributions.Simulations;

/// <summary>The worst errors against the reference values, over single calls and batches.</summary>
internal static class AccuracyStudy
{
    private static readonly string[] Published = ["fw", "fw-normalized", "vfwex", "gretw", "gieiw"];

    private delegate void Batch(ReadOnlySpan<double> times, Span<double> results);

    public static string Run()
    {
        List<Dictionary<string, string>> values = Repository.Table("tests/reference/functions.csv");
        List<Dictionary<string, string>> moments = Repository.Table("tests/reference/moments.csv");
        IEnumerable<ResultCell[]> rows = values.GroupBy(row => Published.Contains(row["family"]) ? row["family"] : "the other 33").Select(group => (ResultCell[])
        [
            group.Key,
            group.Count(),
            .. ((string[])["logpdf", "cdf", "cumulative-hazard", "hazard"]).Select(function => Worst(
                group.Where(row => row["function"] == function).Select(row => Error(row) / Math.Max(Math.Abs(row.Number("value")), function == "logpdf" ? 1 : 0)))),
            Worst(group.Where(row => row["function"] == "cumulative-hazard").Select(QuantileError)),
            Worst(moments.Where(row => row["family"] == group.Key && double.IsFinite(row.Number("value"))).Select(row => Math.Abs((Law(row).RawMoment(row.Number("order")) / row.Number("value")) - 1))),
            new(group.Max(row => Error(row) / row.Number("tolerance")), "0.000"),
        ]);
        return new ResultTable(["family", "values", "log pdf", "cdf", "cumulative hazard", "hazard", "quantile", "moments", "share of tolerance"], rows).ToMarkdown();
    }

    private static ResultCell Worst(IEnumerable<double> errors) => new(errors.Max(error => (double?)error), "0e0");

    private static IDistribution Law(Dictionary<string, string> row) => Families.Get(row["family"]).Create(row.Numbers("parameters"));

    private static double Error(Dictionary<string, string> row)
    {
        IDistribution d = Law(row);
        (Func<double, double> one, Batch many) = row["function"] switch
        {
            "logpdf" => ((Func<double, double>)d.LogPdf, (Batch)d.LogPdf),
            "cdf" => (d.Cdf, d.Cdf),
            "hazard" => (d.Hazard, d.Hazard),
            _ => (d.CumulativeHazard, d.CumulativeHazard),
        };
        double[] results = [row.Number("x"), row.Number("x")];
        many(results, results);
        return results.Append(one(row.Number("x"))).Max(result => Math.Abs(result - row.Number("value")));
    }

    // 1 − e^−H is written as a product, which keeps its digits for a tiny H.
    private static double QuantileError(Dictionary<string, string> row)
    {
        double h = row.Number("value");
        return Math.Abs(((h < 0.5 ? Law(row).Quantile(2 * Math.Sinh(h / 2) * Math.Exp(-h / 2)) : Law(row).InverseSurvival(Math.Exp(-h))) / row.Number("x")) - 1);
    }
}
