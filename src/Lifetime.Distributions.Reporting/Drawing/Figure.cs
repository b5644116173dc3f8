namespace Lifetime.Distributions.Reporting;

/// <summary>A plot and its caption, or no plot and the reason.</summary>
internal sealed record Figure(string Title, PlotModel? Model, string Caption)
{
    public static Figure Absent(string title, string reason) => new(title, null, reason);

    public PlotModel Require() => Model ?? throw new ArgumentException($"The plot '{Title}' is undefined here. {Caption}");
}
