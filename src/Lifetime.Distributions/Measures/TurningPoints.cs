namespace Lifetime.Distributions.Measures;

/// <summary>Where a density or a hazard turns: sign changes of its exact slope, on a grid of probability levels.</summary>
internal static class TurningPoints
{
    // Slopes on the log-log scale below this are rounding.
    private const double Flat = 1e-9;

    // ln H from −700 to 12, densest where the probability is.
    private static readonly double[] Levels = [.. Enumerable.Range(-724, 1044).Select(i => Math.Sinh(i / 100.0))];

    public static double Mode(IDistribution distribution)
    {
        Evaluator law = Evaluator.Of(distribution);
        if (law.Definition.Shift?.Invoke(law.Parameters) is var (unshifted, threshold))
        {
            return threshold + unshifted.Mode;
        }

        return law.Definition.ClosedForms.Mode?.Invoke(law.Parameters)
            ?? (distribution.MassAtZero > 0 ? 0 : Find(law, Function.LogPdfSlopeAtLogTime).Times.Prepend(0).MaxBy(distribution.LogPdf));
    }

    /// <summary>The times at which the function turns, and whether it first rises (1), falls (−1) or is flat throughout (0).</summary>
    public static (double[] Times, int FirstDirection) Find(Evaluator law, Function slopeAtLogTime)
    {
        BoundTape slope = law[slopeAtLogTime];
        List<double> turns = [];
        (int first, int direction, double previous) = (0, 0, 0);
        foreach (double logTime in Grid(law))
        {
            double value = slope.At(logTime);
            if (!(Math.Abs(value) > Flat))
            {
                continue;
            }

            if (direction == -Math.Sign(value))
            {
                turns.Add(Math.Exp(Bisect(previous, logTime, at => direction * slope.At(at) > 0)));
            }

            (direction, previous) = (Math.Sign(value), logTime);
            first = first == 0 ? direction : first;
        }

        return ([.. turns], first);
    }

    /// <summary>ln x at the grid's levels, with more points across stretches of time that hold little probability.</summary>
    public static IEnumerable<double> Grid(Evaluator law)
    {
        // Levels crowd toward a finite end, where the law's whole tail lies.
        (double first, double last) = (law.FirstLevel, law.LastLevel);
        double[] levels = double.IsFinite(first) || double.IsFinite(last)
            ? [.. Levels.Concat(Levels.Where(l => l is > -30 and < 2).SelectMany(l => (double[])[first + Math.Exp(l), last - Math.Exp(l)])).Where(double.IsFinite).Order()]
            : Levels;
        var logTimes = new double[levels.Length];
        law.Quantiles.LogTimes(levels, logTimes);
        double[] inRange = [.. logTimes.Where(logTime => Math.Abs(logTime) < 700)];
        return inRange.Zip(inRange.Skip(1), (from, to) => (double[])[from, (from + to) / 2]).SelectMany(pair => pair);
    }

    /// <summary>The point at which a condition that holds at <paramref name="low"/> stops holding.</summary>
    public static double Bisect(double low, double high, Func<double, bool> holds)
    {
        for (int i = 0; i < 60; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = holds(middle) ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }
}
