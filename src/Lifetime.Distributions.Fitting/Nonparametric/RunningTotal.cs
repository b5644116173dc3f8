namespace Lifetime.Distributions.Fitting;

/// <summary>A sum that carries its rounding error, so that the difference of two prefix sums keeps its digits over millions of terms.</summary>
internal readonly record struct RunningTotal(double Rounded, double Remainder)
{
    public double Value => Rounded + Remainder;

    /// <summary>Sets totals[j] to the sum of the first j values.</summary>
    public static void Accumulate(double[] values, RunningTotal[] totals)
    {
        totals[0] = default;
        for (int j = 0; j < values.Length; j++)
        {
            totals[j + 1] = totals[j].Plus(values[j]);
        }
    }

    public RunningTotal Plus(double term)
    {
        double sum = Rounded + term, taken = sum - Rounded;
        return new(sum, Remainder + ((Rounded - (sum - taken)) + (term - taken)));
    }

    public double Since(RunningTotal earlier) => (Rounded - earlier.Rounded) + (Remainder - earlier.Remainder);
}
