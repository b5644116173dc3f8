namespace Lifetime.Distributions.Model;

/// <summary>A function from one probability level to another, with parameters. It is compiled when first used.</summary>
internal sealed class LevelMap(Func<Law, Term[], Law> map)
{
    private Tape? _tape;

    /// <summary>The levels, as ln H, after the map. They are kept within the range in which start values make sense.</summary>
    public double[] Apply(double[] levels, double[] parameters)
    {
        if (_tape is not { } tape)
        {
            (Term[] uniforms, Term level) = (Term.Inputs(parameters.Length), Term.Input());
            _tape = tape = TapeCompiler.Compile(uniforms, [level], Term.Min(Term.Max(map(Law.AtLevel(level), uniforms).Upper.Log, -1e9), 30));
        }

        var mapped = new double[levels.Length];
        tape.Map(tape.Bind(parameters), levels, mapped);
        return mapped;
    }
}
