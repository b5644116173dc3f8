namespace Lifetime.Distributions.Reporting;

/// <summary>Data and the fits to draw over them, the main one first. There may be no fits.</summary>
internal sealed record Scene(Empirical Observed, IReadOnlyList<FitResult> Fits, string? UnitName)
{
    public string TimeTitle => Titled("Time", UnitName);

    public static string Titled(string quantity, string? unit) => string.IsNullOrWhiteSpace(unit) ? quantity : $"{quantity} ({unit})";

    /// <summary>Times across a range: evenly spaced, and closer where the law's probability lies, so that a narrow peak is not missed.</summary>
    public static double[] Times(IDistribution law, double from, double to)
    {
        double[] quantiles = Chart.Grid(0.005, 0.995, 99);
        law.Quantile(quantiles, quantiles);
        return [.. Chart.Grid(from, to, 200).Concat(quantiles.Where(time => time > from && time < to)).Order()];
    }

    /// <summary>Each fit's curve of some function.</summary>
    public List<(string Name, DataPoint[] Points)> Curves(Func<IDistribution, double, double> function, double from, double to) =>
        [.. Fits.Select(fit => (fit.Family.Id, Array.ConvertAll(Times(fit.Distribution, from, to), time => new DataPoint(time, function(fit.Distribution, time)))))];

    /// <summary>The main fit's pointwise Wald bounds on the cumulative hazard; none if it has no covariance.</summary>
    public List<(double Time, double Low, double High)> HazardBounds(IEnumerable<double> times) => Fits is not [{ HasCovariance: true } fit, ..] ? [] :
    [
        .. times.Where(time => Observed.Window.CumulativeHazard(fit.Distribution, time) is > 0 and < double.PositiveInfinity)
            .Select(time => (time, Bounds: fit.WaldInterval(Quantity.Of("H", law => Observed.Window.CumulativeHazard(law, time)), Observed.Level)))
            .Select(at => (at.time, at.Bounds.Lower, at.Bounds.Upper)),
    ];
}
