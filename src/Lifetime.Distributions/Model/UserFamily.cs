using static System.FormattableString;

namespace Lifetime.Distributions.Model;

/// <summary>Makes a family out of a user's cumulative hazard, and checks that it is one.</summary>
internal static class UserFamily
{
    private const int MaxParameters = 12;

    public static Family Define(string id, IEnumerable<Parameter> parameters, Func<Term, IReadOnlyList<Term>, Term> cumulativeHazard, string? name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(id);
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(cumulativeHazard);
        if (!id.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_') || Families.Named(id) is not null)
        {
            throw new ArgumentException($"The id '{id}' must consist of letters, digits and hyphens, and differ from every id in the catalogue.", nameof(id));
        }

        Parameter[] all = [.. parameters];
        CheckParameters(all);
        var definition = new Definition(all, Formula, _ => []) { IsUserDefined = true };
        bool rescales = Closure.Rescales(new Family(id, id, [], definition));
        return new Family(id, name ?? id, [], definition with { Rescales = rescales, Starts = plot => Starts(definition, plot) });

        Law Formula(Time time, Term[] p)
        {
            // Aliases keep the rewriting and the derivative from reaching into whatever the time and the parameters are made of.
            Term logTime = Term.Alias(time.Log);
            p = Array.ConvertAll(p, Term.Alias);
            Term printed = cumulativeHazard(Term.Exp(logTime), Array.AsReadOnly(p))
                ?? throw new ArgumentException("The cumulative hazard returned null.", nameof(cumulativeHazard));
            (Term value, Term logSize) = new StableForm([.. p.Where((_, i) => all[i].Domain == ParameterDomain.Positive)]).Of(printed);
            Term log = Term.IfLess(value, 0, double.NaN, logSize);
            Term slope = new Differentiator(logTime).Derivative(log, logTime);
            Term logSlope = Term.Log(Term.Min(slope, double.MaxValue));

            // An overflowed H has no usable slope, and an underflowed one a slope of 0.
            Term logRate = Term.IfLess(double.MaxValue, log, log, Term.IfLess(log, -double.MaxValue, log, log + logSlope));
            return Law.FromUpper(new Tail(log, value, logRate, logSlope));
        }
    }

    /// <summary>Scans the times at which the survival probability can be told from 0.</summary>
    public static void CheckIncreasing(Distribution distribution)
    {
        const int Points = 1024;
        Span<double> times = stackalloc double[Points];
        Span<double> values = stackalloc double[Points];
        for (int i = 0; i < Points; i++)
        {
            times[i] = Math.Exp(45 * ((2.0 * i / Points) - 1));
        }

        distribution.Evaluator[Function.CumulativeHazard].Map(times, values);
        for (int i = 0; i < Points && (i == 0 || values[i - 1] < 745); i++)
        {
            // The allowance is for the rounding of a formula such as e^t − 1 near 0.
            string? fault = !(values[i] >= -1e-12) ? Invariant($"is {values[i]:G6} at t = {times[i]:G6}")
                : i > 0 && values[i] < values[i - 1] - (1e-12 * (1 + values[i])) ? Invariant($"decreases from {values[i - 1]:G6} at t = {times[i - 1]:G6} to {values[i]:G6} at t = {times[i]:G6}")
                : null;
            if (fault is not null)
            {
                throw new ArgumentException($"The cumulative hazard of {distribution} {fault}. It must be a number, not negative, and never decrease: correct the formula or the parameters' domains.");
            }
        }
    }

    private static void CheckParameters(Parameter[] parameters)
    {
        if (parameters.Length is 0 or > MaxParameters || Array.IndexOf(parameters, null) >= 0)
        {
            throw new ArgumentException(Invariant($"A family needs from 1 to {MaxParameters} parameters, none of them null; {parameters.Length} were given."), nameof(parameters));
        }

        foreach (Parameter parameter in parameters)
        {
            if (parameters.Count(other => other.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)) > 1)
            {
                throw new ArgumentException($"Two parameters are called '{parameter.Name}'. Give each its own name.", nameof(parameters));
            }

            if (parameter.Exponent is { } exponent && !parameters.Any(other => other.Name == exponent && other.TimePower == 0))
            {
                throw new ArgumentException($"The exponent '{exponent}' of '{parameter.Name}' must be one of the parameters, and have no unit.", nameof(parameters));
            }
        }
    }

    // Nothing is known of the formula, so each parameter tries the sizes that a shape, a scale or a coefficient would have.
    // The fit keeps the most likely of these points.
    private static IEnumerable<double[]> Starts(Definition definition, ProbabilityPlot plot)
    {
        Parameter[] parameters = definition.Parameters;
        double logTime = Math.Min(plot.LogScale, plot.LogEnd);
        double[] sizes = [0, Math.Log(plot.Shape), logTime, -logTime, -plot.Shape * plot.LogScale, plot.Shape * plot.LogFirst, -2 * logTime];
        var random = new Random(1);
        for (int trial = 0; trial < 150 * parameters.Length; trial++)
        {
            double[] start = Array.ConvertAll(parameters, parameter =>
            {
                double size = parameter.TimePower == 0 ? sizes[random.Next(random.Next(2) == 0 ? 2 : sizes.Length)] : 0;
                double value = Math.Exp(size + (trial % 3 * ((3 * random.NextDouble()) - 1.5)));
                return parameter.Domain != ParameterDomain.Real ? value : random.Next(3) switch { 0 => size, 1 => value, _ => -value };
            });
            yield return definition.Rescale(start, logTime);
        }
    }
}
