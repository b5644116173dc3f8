using Papers;

namespace Lifetime.Distributions.Samples.Tests;

/// <summary>The papers' rows, fitted once for all tests, and named as in "gieiw VI WD".</summary>
internal static class Published
{
    public static Comparison[] All { get; } = Comparison.OfAllRows();

    public static Comparison Get(string name) => All.Single(c => c.Row.ToString() == name);

    public static TheoryData<string> Names(Func<PublishedRow, bool> which) => [.. PublishedRow.All.Where(which).Select(row => row.ToString())];

    /// <summary>To less than one in the last printed digit, since the papers round some figures and cut off others.</summary>
    public static void ShouldGive(this double value, PrintedFigure printed) =>
        Assert.True(printed.AgreesWith(value), $"{printed.Column}: {printed} is printed, but found {value:R}.");
}
