namespace Lifetime.Distributions.Evaluation;

/// <summary>A tape with its uniforms set: a function of one number.</summary>
internal sealed class BoundTape(Tape tape, ReadOnlySpan<double> uniforms)
{
    public Tape Tape { get; } = tape;

    public double[] Slots { get; } = tape.Bind(uniforms);

    public static BoundTape Of(Func<Term, Term> formula)
    {
        Term column = Term.Input();
        return new(TapeCompiler.Compile([], [column], formula(column)), []);
    }

    public double At(double argument) => Tape.Evaluate(Slots, argument);

    /// <summary>The two spans may be the same.</summary>
    public void Map(ReadOnlySpan<double> arguments, Span<double> results) => Tape.Map(Slots, arguments, results);
}
