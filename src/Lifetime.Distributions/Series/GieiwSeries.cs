namespace Lifetime.Distributions;

/// <summary>Moments of GIEIWD: μ = γ·β^(r/α)·J(−r/α, γ), with J the <see cref="LogPowerIntegral"/>. It cancels when r/α and γ are both large.</summary>
internal static class GieiwSeries
{
    /// <summary>E[X^order] for order &gt; 0; <see cref="SeriesResult.Divergent"/> from order αγ on.</summary>
    public static SeriesResult RawMoment(double alpha, double beta, double gamma, double order)
    {
        if (order >= alpha * gamma)
        {
            return SeriesResult.Divergent;
        }

        double logScale = order / alpha * Math.Log(beta), logGamma = Math.Log(gamma);
        return new LogPowerIntegral(-order / alpha).Evaluate(gamma).Scaled(logScale + logGamma, 2 * (Math.Abs(logScale) + Math.Abs(logGamma)));
    }
}
