namespace Lifetime.Distributions.Numerics;

/// <summary>A function of up to three arguments that a formula cannot spell out, evaluated one point at a time.</summary>
internal abstract class SpecialFunction
{
    public abstract double Value(double a, double b, double c);

    public abstract Jet Derivatives(double a, double b, double c);

    /// <summary>
    /// The most terms that a series may take; it gives NaN rather than a truncated sum. Derivatives serve searches,
    /// which try absurd parameters and must learn quickly that they are.
    /// </summary>
    protected static int MaxTerms<T>() => typeof(T) == typeof(Jet) ? 2_000 : 1_000_000;

    protected static T Log<T>(T x)
        where T : struct, IReal<T> => x.Through(Math.Log(x.Value), 1 / x.Value, -1 / (x.Value * x.Value));

    protected static T Exp<T>(T x)
        where T : struct, IReal<T>
    {
        double value = Math.Exp(x.Value);
        return x.Through(value, value, value);
    }
}
