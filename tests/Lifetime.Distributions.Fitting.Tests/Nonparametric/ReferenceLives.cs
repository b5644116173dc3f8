namespace Lifetime.Distributions.Fitting.Tests.Nonparametric;

/// <summary>The data behind tests/reference/nonparametric.</summary>
internal static class ReferenceLives
{
    public const string Folder = "tests/reference/nonparametric/";

    public static LifeData Named(string name) => Read((name == "left-truncated" ? Folder : "data/") + name + ".csv");

    public static LifeData Read(string path) => LifeData.FromRows(Repository.Table(path).Select(row =>
    {
        double lower = row.Number(row.ContainsKey("time") ? "time" : "lower");
        double upper = row.TryGetValue("status", out string status)
            ? (status == "1" ? lower : double.PositiveInfinity)
            : (row["upper"] == "" ? double.PositiveInfinity : row.Number("upper"));
        return new LifeRow(lower, upper, row.ContainsKey("count") ? (int)row.Number("count") : 1, row.ContainsKey("entry") ? row.Number("entry") : 0);
    }));

    public static List<Dictionary<string, string>> Expected(string file, string data) =>
        [.. Repository.Table(Folder + file).Where(row => row["data"] == data)];
}
