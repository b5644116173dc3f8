using MathNet.Numerics.Distributions;
using OxyPlot.Axes;

namespace Lifetime.Distributions.Reporting;

/// <summary>A quantity's profile log-likelihood, with the cut that gives its interval.</summary>
internal static class ProfileFigure
{
    public static Figure Draw(FittedModel fit, Quantity quantity, double level, CancellationToken cancellationToken)
    {
        string name = fit is RegressionResult regression && regression.Coefficients.Any(known => known.Name == quantity.Name) ? $"{quantity.Name} coefficient" : quantity.Name;
        string title = $"Profile likelihood: {name}";
        DataPoint[] points =
        [
            .. fit.ProfileCurve(quantity, 1 - ((1 - level) / 5), cancellationToken)
                .Where(point => double.IsFinite(point.Value) && double.IsFinite(point.LogLikelihood))
                .Select(point => new DataPoint(point.Value, point.LogLikelihood - fit.LogLikelihood)),
        ];
        if (points.Length < 3 || points[0].X == points[^1].X)
        {
            return Figure.Absent(title, "The quantity is fixed, or at the end of its range, so it has no profile.");
        }

        double cut = -Math.Pow(Normal.InvCDF(0, 1, (1 - level) / 2), 2) / 2;
        (double least, double most) = (points[0].X, points[^1].X);
        Axis x = least > 0 && most > 20 * least ? Scales.Log(name, least, most) : Scales.Linear(name, least, most);
        var chart = new Chart(title, x, Scales.Linear("Log-likelihood − maximum", 1.8 * cut, points.Max(point => point.Y) - (0.1 * cut)));
        chart.Guide($"{Text.Percent(level)} limit", new(x.Minimum, cut), new(x.Maximum, cut));
        chart.Curve("profile", points);
        return chart.Finish(
            "The profile interval is where the curve lies above the dashed line.",
            points[0].Y > cut || points[^1].Y > cut ? "On a side where the curve stays above it, the data set no bound within the range drawn." : null);
    }
}
