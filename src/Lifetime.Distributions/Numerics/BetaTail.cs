namespace Lifetime.Distributions.Numerics;

/// <summary>
/// ln(I(x; a, b)·B(a, b)/(x^a (1 − x)^b)) for x ≤ (a + 1)/(a + b + 2): the incomplete beta function without the factor
/// that underflows. The arguments are logit x, ln a and ln b. Math.NET's has no log form and no derivatives.
/// </summary>
internal sealed class BetaTail : SpecialFunction
{
    public static BetaTail Instance { get; } = new();

    public override double Value(double a, double b, double c) => Evaluate<Real>(a, b, c).Value;

    public override Jet Derivatives(double a, double b, double c) => Evaluate(Jet.Variable(a, 0), Jet.Variable(b, 1), Jet.Variable(c, 2));

    // DiDonato and Morris's (1992) continued fraction, by Lentz's method. It uses x and 1 − x apart, so it keeps its digits
    // where one rounds to 1. At a whole b the value ends early and its derivatives do not, so the stopping rule uses
    // a bound on the terms that never vanishes.
    private static T Evaluate<T>(T logit, T logA, T logB)
        where T : struct, IReal<T>
    {
        T odds = Exp(logit.Value < 0 ? logit : 0 - logit);
        (T x, T y) = logit.Value < 0 ? (odds / (odds + 1), 1 / (odds + 1)) : (1 / (odds + 1), odds / (odds + 1));
        (T a, T b) = (Exp(logA), Exp(logB));
        T excess = (a * y) - (b * x) + 1;
        T value = a / (a + 1) * excess;
        (T c, T d) = (value, 0);
        double bound = 1;
        for (int m = 1; m < MaxTerms<T>(); m++)
        {
            T step = x * m / (a + ((2 * m) - 1));
            T factor = step * ((a + (m - 1)) / (a + ((2 * m) - 1))) * ((a + b + (m - 1)) * x);
            T numerator = factor * (b - m);
            T denominator = (step * (b - m)) + m + ((a + m) / (a + ((2 * m) + 1)) * (excess + ((y + 1) * m)));
            double previous = m == 1 ? 1 / value.Value : d.Value;
            d = 1 / (denominator + (numerator * d));
            c = denominator + (numerator / c);
            value = value * c * d;
            bound *= Math.Max(Math.Abs(numerator.Value), 0.01 * factor.Value) * Math.Abs(previous * d.Value);
            if (!(bound > 1e-17))
            {
                return 0 - Log(value);
            }
        }

        return double.NaN;
    }
}
