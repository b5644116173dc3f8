namespace Lifetime.Distributions;

/// <summary>Moments of GRETW: μ = α^(−r/β) · θe/(e − 1) · Σ (−1)ᵏ/k! · J(r/β, θ(k + 1)), with J the <see cref="LogPowerIntegral"/>.</summary>
internal static class GretwSeries
{
    // J falls with k, so the rest is below the first term over 19!.
    private const int OuterTerms = 19;

    /// <summary>E[X^order] for order &gt; 0.</summary>
    public static SeriesResult RawMoment(double alpha, double beta, double theta, double order)
    {
        var integral = new LogPowerIntegral(order / beta);
        var sum = new SeriesSum();
        double weight = 1;
        for (int k = 1; k <= OuterTerms; k++)
        {
            SeriesSum inner = integral.Evaluate(theta * k);
            sum.Add(weight * inner.Value, Math.Abs(weight) * (inner.Error + (k * SeriesSum.Epsilon * Math.Abs(inner.Value))), inner.Terms);
            weight /= -k;
        }

        sum.Omit(Math.Abs(weight) * sum.Magnitude);
        double logScale = -order / beta * Math.Log(alpha), logTheta = Math.Log(theta);
        return sum.Scaled(logScale + logTheta + Math.Log(Math.E / (Math.E - 1)), 2 * (Math.Abs(logScale) + Math.Abs(logTheta)));
    }
}
