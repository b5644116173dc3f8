using Lifetime.Distributions.Numerics;
using MathNet.Numerics;

namespace Lifetime.Distributions;

/// <summary>The generalized exponential integral of real order. Math.NET's takes whole orders only.</summary>
internal static class ExponentialIntegral
{
    /// <summary>eᶻ·E₁₊q(z) = eᶻ·z^q·Γ(−q, z), for z ≥ 1/2 or q &gt; 0. The logarithm of z is given too, since z^q matters even where z underflows.</summary>
    public static double Scaled(double q, double z, double logZ)
    {
        if (z >= 0.5)
        {
            return -q > z
                ? Math.Exp(z + (q * logZ) + SpecialFunctions.GammaLn(-q)) * SpecialFunctions.GammaUpperRegularized(-q, z)
                : ContinuedFraction(q, z);
        }

        // Γ(−q, 1) plus the integral from z to 1, term by term. Unlike the usual series, this has no poles at whole q.
        double sum = 0;
        for (int k = 18; k >= 0; k--)
        {
            double gap = Math.Abs(k - q);
            double integral = Math.Exp(Math.Min(k, q) * logZ) * (gap == 0 ? -logZ : -Elementary.Expm1(gap * logZ) / gap);
            sum = integral - (sum / (k + 1));
        }

        return Math.Exp(z) * (sum + (Math.Exp((q * logZ) - 1) * ContinuedFraction(q, 1)));
    }

    // Legendre's fraction, from the bottom up, which keeps rounding from building. Its error falls as exp(−4√(depth·z)).
    private static double ContinuedFraction(double q, double z)
    {
        double rest = 0;
        for (int k = 20 + (int)(120 / z) + (int)(4 * Math.Sqrt(Math.Max(-q, 0))); k >= 1; k--)
        {
            rest = k * ((q + k) / (z + q + 1 + (2 * k) - rest));
        }

        return 1 / (z + q + 1 - rest);
    }
}
