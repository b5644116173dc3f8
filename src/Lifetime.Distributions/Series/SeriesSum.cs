namespace Lifetime.Distributions;

/// <summary>A running sum with its error.</summary>
internal sealed class SeriesSum
{
    /// <summary>The spacing of doubles at 1: twice the error of one rounding.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    private const double Tolerance = 1e-6;

    public double Value { get; private set; }

    /// <summary>The sum of the terms' absolute values.</summary>
    public double Magnitude { get; private set; }

    public double Error { get; private set; }

    public int Terms { get; private set; }

    /// <summary>Adds a term with its own absolute error, itself made of the given number of terms.</summary>
    public void Add(double term, double error, int terms = 1)
    {
        Value += term;
        Magnitude += Math.Abs(term);
        Error += error + Math.Min(Math.Abs(term), Epsilon / 2 * Math.Abs(Value));
        Terms += terms;
    }

    /// <summary>Allows for a part that is left out.</summary>
    public void Omit(double bound) => Error += bound;

    /// <summary>The sum times exp(<paramref name="logScale"/>), where rounded inputs add a relative error of <paramref name="roundings"/> epsilons.</summary>
    public SeriesResult Scaled(double logScale, double roundings)
    {
        double logSum = Math.Log(Math.Max(Value, 0));
        double value = Math.Exp(logScale + logSum);
        double drift = Epsilon * (roundings + (2 * Math.Abs(logScale)) + (Value > 0 ? 2 * Math.Abs(logSum) : 0) + 4);

        // The constants stand for terms and results that underflow.
        double error = (2 * drift * value) + Math.Exp(logScale + drift + Math.Log(Error + 1e-300)) + double.Epsilon;
        return double.IsNaN(value) ? SeriesResult.Unusable with { Terms = Terms }
            : double.IsFinite(error) && drift < 0.5 ? new(value, Terms, error, error <= Tolerance * value)
            : new(value, Terms, double.PositiveInfinity, false);
    }
}
