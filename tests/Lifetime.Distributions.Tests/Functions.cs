namespace Lifetime.Distributions.Tests;

internal delegate void Batch(ReadOnlySpan<double> arguments, Span<double> results);

internal static class Functions
{
    public static Dictionary<string, (Func<double, double> One, Batch Many)> OfTime(this IDistribution d) => new()
    {
        ["pdf"] = (d.Pdf, d.Pdf),
        ["logpdf"] = (d.LogPdf, d.LogPdf),
        ["cdf"] = (d.Cdf, d.Cdf),
        ["survival"] = (d.Survival, d.Survival),
        ["hazard"] = (d.Hazard, d.Hazard),
        ["cumulative-hazard"] = (d.CumulativeHazard, d.CumulativeHazard),
    };

    public static double[] Of(this Batch batch, params double[] arguments)
    {
        var results = new double[arguments.Length];
        batch(arguments, results);
        return results;
    }

    /// <summary>Simpson's rule, sharing nothing with the library's quadrature.</summary>
    public static double Integral(Func<double, double> f, double from, double to, int steps = 4000) =>
        Enumerable.Range(0, steps + 1).Sum(i => f(from + ((to - from) * i / steps)) * (i == 0 || i == steps ? 1 : 2 + (2 * (i % 2)))) * (to - from) / (3 * steps);
}
