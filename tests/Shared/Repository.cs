using System.Globalization;

namespace Lifetime.Distributions.Testing;

/// <summary>The checkout's files, found from the test binary.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>The rows of a plain CSV file, by column name.</summary>
    public static List<Dictionary<string, string>> Table(string relative)
    {
        string[][] lines = [.. File.ReadLines(PathOf(relative)).Where(line => line.Length > 0).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary(pair => pair.First, pair => pair.Second))];
    }

    public static double Number(this Dictionary<string, string> row, string column) => Parse(row[column]);

    public static double[] Numbers(this Dictionary<string, string> row, string column) =>
        [.. row[column].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Parse)];

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string FindRoot()
    {
        DirectoryInfo directory = new(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(directory.FullName, "Lifetime.Distributions.sln")))
        {
            directory = directory.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return directory.FullName;
    }
}
