namespace Lifetime.Distributions.Numerics;

/// <summary>
/// ln(I(x; a, b)·B(a, b)/(x^a (1 − x)^b)) for x ≤ (a + 1)/(a + b + 2): the incomplete beta function without the factor
/// that underflows. Math.NET's has no log form and no derivatives.
/// </summary>
internal sealed class BetaTail : SpecialFunction
{
    public static BetaTail Instance { get; } = new();

    public override double Value(double a, double b, double c) => Evaluate<Real>(a, b, c).Value;

    public override Jet Derivatives(double a, double b, double c) => Evaluate(Jet.Variable(a, 0), Jet.Variable(b, 1), Jet.Variable(c, 2));

    // The continued fraction 1/(1 + d1/(1 + d2/(1 + …))), by Lentz's method. At a whole b the value ends early and its
    // derivatives do not, so the stopping rule uses a bound on the terms that never vanishes.
    private static T Evaluate<T>(T x, T a, T b)
        where T : struct, IReal<T>
    {
        T sum = a + b;
        T c = 1;
        T d = 1 / (1 - (sum * x / (a + 1)));
        T value = d;
        double bound = Math.Abs(d.Value - 1) / d.Value;
        for (int n = 2; n < MaxTerms; n++)
        {
            int m = n / 2;
            T factor = x / ((a + (n - 1)) * (a + n));
            T term = factor * (n % 2 == 0 ? (b - m) * m : (0 - a - m) * (sum + m));
            double previous = d.Value;
            d = 1 / (1 + (term * d));
            c = 1 + (term / c);
            value = value * c * d;
            bound *= Math.Max(Math.Abs(term.Value), 0.01 * factor.Value) * Math.Abs(previous * d.Value);

            // An even term can be tiny while the odd one after it still counts.
            if (n % 2 == 1 && !(bound > 1e-17))
            {
                return Log(value / a);
            }
        }

        return double.NaN;
    }
}
