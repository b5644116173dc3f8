namespace Lifetime.Distributions.Model;

/// <summary>
/// Rewrites a textbook formula so that it keeps its digits in the tails. Each part carries its sign, where that is known, and
/// its logarithm, so products become sums that cannot underflow, and ln(1 ± x) and e^x − 1 take their accurate forms.
/// </summary>
internal sealed class StableForm(Term[] positive)
{
    private readonly Dictionary<Term, Part> _parts = [];

    /// <summary>The formula's value, and the logarithm of its size.</summary>
    public (Term Value, Term Log) Of(Term formula)
    {
        Part part = Rewrite(formula);
        return (part.Value, part.LogSize.Value);
    }

    private static Part Negate(Part a) => new(-a.Value, -a.Sign, () => a.LogSize);

    private static Part Exp(Part a) => new(Term.Exp(a.Value), 1, () => a);

    private static Part Product(Part a, Part b) => new(a.Value * b.Value, a.Sign * b.Sign, () => Sum(a.LogSize, b.LogSize));

    private static Part Quotient(Part a, Part b) => new(a.Value / b.Value, a.Sign * b.Sign, () => Sum(a.LogSize, Negate(b.LogSize)));

    private static Part Sum(Part a, Part b)
    {
        if (Term.Is(a.Value, 0) || Term.Is(b.Value, 0))
        {
            return Term.Is(a.Value, 0) ? b : a;
        }

        (a, b) = IsUnit(a) ? (b, a) : (a, b);
        if (IsUnit(b) && a.Sign != 0)
        {
            // ±(1 + |a|), or ±(|a| − 1).
            Part size = a.Sign == b.Sign ? new(1 + (a.Sign * a.Value), 1, () => Softplus(a.LogSize)) : Expm1(a.LogSize);
            return a.Sign > 0 ? size : Negate(size);
        }

        return a.Sign != 0 && a.Sign == b.Sign
            ? new(a.Value + b.Value, a.Sign, () => new(Term.LogAddExp(a.LogSize.Value, b.LogSize.Value)))
            : new(a.Value + b.Value);

        static bool IsUnit(Part part) => Term.Is(part.Value, 1) || Term.Is(part.Value, -1);
    }

    private static Part Expm1(Part a) => new(Term.Expm1(a.Value), a.Sign, () => a.Sign switch
    {
        > 0 => new(Term.LogExpm1(a.LogSize.Value, a.Value)),
        < 0 => Log1mExp(a),
        _ => new(Term.IfLess(a.Value, 0, Log1mExp(a).Value, Term.LogExpm1(a.LogSize.Value, a.Value))),
    });

    private static Part Softplus(Part a) => new(Term.Softplus(a.Value), 1, () => new(Term.LogSoftplus(a.Value)));

    /// <summary>ln(1 − e^a), which is ln |a| once a has underflowed.</summary>
    private static Part Log1mExp(Part a)
    {
        Tail opposite = new Tail(a.LogSize.Value, -a.Value, 0, 0).Opposite();
        return new(Term.IfLess(0, a.Value, double.NaN, -opposite.Value), -1, () => new(opposite.Log));
    }

    private static Part Log1p(Part a) => a.Sign switch { > 0 => Softplus(a.LogSize), < 0 => Log1mExp(a.LogSize), _ => new(Term.Log1p(a.Value)) };

    private Part Log(Term term) => term switch
    {
        { Op: Op.Add } when Term.Is(term.A!, 1) || Term.Is(term.B!, 1) => Log1p(Rewrite(Term.Is(term.A!, 1) ? term.B! : term.A!)),
        { Op: Op.Subtract } when Term.Is(term.A!, 1) => Log1p(Negate(Rewrite(term.B!))),
        _ => Rewrite(term) is { Sign: > 0 } part ? part.LogSize : new(Term.Log(Rewrite(term).Value)),
    };

    private Part Rewrite(Term term) => _parts.TryGetValue(term, out Part? known) ? known : _parts[term] = term.Op switch
    {
        Op.Alias when Array.IndexOf(positive, term) >= 0 => new(term.A!, 1),
        Op.Constant => new(term, term.Number > 0 ? 1 : term.Number < 0 ? -1 : 0),
        Op.Add => Sum(Rewrite(term.A!), Rewrite(term.B!)),
        Op.Subtract => Sum(Rewrite(term.A!), Negate(Rewrite(term.B!))),
        Op.Multiply => Product(Rewrite(term.A!), Rewrite(term.B!)),
        Op.Divide => Quotient(Rewrite(term.A!), Rewrite(term.B!)),
        Op.Negate => Negate(Rewrite(term.A!)),
        Op.Exp => Exp(Rewrite(term.A!)),
        Op.Expm1 => Expm1(Rewrite(term.A!)),
        Op.Log => Log(term.A!),
        Op.Log1p => Log1p(Rewrite(term.A!)),
        Op.Sqrt => Exp(Product(new(0.5, 1), Log(term.A!))),
        _ => new(term),
    };

    /// <summary>A sign of 0 is unknown.</summary>
    private sealed class Part(Term value, int sign = 0, Func<Part>? logSize = null)
    {
        public Term Value => value;

        public int Sign => sign;

        public Part LogSize => field ??= logSize?.Invoke() ?? new(Term.Log(sign == 0 ? Term.Abs(value) : sign * value));
    }
}
