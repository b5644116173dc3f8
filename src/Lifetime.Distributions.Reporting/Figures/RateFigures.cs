namespace Lifetime.Distributions.Reporting;

/// <summary>The density and the hazard. Both can be unbounded, so their axes follow the data rather than the curves' extremes.</summary>
internal static class RateFigures
{
    public static Figure Density(Scene scene)
    {
        const string Title = "Density";
        Empirical observed = scene.Observed;
        if (observed.Fault is not null)
        {
            return Figure.Absent(Title, observed.Fault);
        }

        (double from, double to, string? cut) = observed.Range();
        List<(double Left, double Right, double Height)> bars = observed.Histogram(from, to);
        List<(string Name, DataPoint[] Points)> curves = scene.Curves(observed.Window.Pdf, from, to);
        double tallest = bars.Select(bar => bar.Height).DefaultIfEmpty().Max(), peak = Values(curves).DefaultIfEmpty().Max();
        double top = 1.08 * Math.Clamp(peak, tallest, 2 * tallest);
        var chart = new Chart(Title, Scales.Linear(scene.TimeTitle, from, to + (0.02 * (to - from))), Scales.Linear("Probability density", 0, top));
        chart.Boxes("data", bars.Select(bar => (bar.Left, bar.Right, 0.0, bar.Height)));
        curves.ForEach(curve => chart.Curve(curve.Name, curve.Points));
        return chart.Finish(
            observed.Data.IsComplete ? "Each bar's area is the share of the units that failed in it."
                : $"Each bar's area is the {observed.Name} probability of failing in it, which allows for censoring. The bars add up to {Text.Number(100 * bars.Sum(bar => bar.Height * (bar.Right - bar.Left)), 3)}%.",
            peak > top ? "A curve rises beyond the top of the plot." : null,
            cut,
            observed.Note);
    }

    public static Figure Hazard(Scene scene)
    {
        const string Title = "Hazard";
        if (scene.Observed.Fault is not null)
        {
            return Figure.Absent(Title, scene.Observed.Fault);
        }

        (double from, double to, string? cut) = scene.Observed.Range();
        List<(string Name, DataPoint[] Points)> curves = scene.Curves((law, time) => law.Hazard(time), from, to);
        double first = Math.Min(scene.Observed.Drops.First(drop => drop.To > 0).To, (from + to) / 2);
        double[] seen = [.. Values(curves, first).Where(value => value > 0).DefaultIfEmpty(1)];
        (double least, double most) = (seen.Min(), seen.Max());
        bool log = most > 30 * least;
        string label = string.IsNullOrWhiteSpace(scene.UnitName) ? "Hazard" : $"Hazard (1/{scene.UnitName})";
        var chart = new Chart(
            Title,
            Scales.Linear(scene.TimeTitle, from, to + (0.02 * (to - from))),
            log ? Scales.Log(label, Math.Max(least, most / 1e6), most) : Scales.Linear(label, 0, 1.15 * most));
        curves.ForEach(curve => chart.Curve(curve.Name, curve.Points));
        return chart.Finish(
            "The rate of failure among units still working: falling means early failures, rising means wear-out.", log ? "The scale is logarithmic." : null, cut);
    }

    private static IEnumerable<double> Values(List<(string Name, DataPoint[] Points)> curves, double from = 0) =>
        curves.SelectMany(curve => curve.Points).Where(point => point.X >= from && double.IsFinite(point.Y)).Select(point => point.Y);
}
