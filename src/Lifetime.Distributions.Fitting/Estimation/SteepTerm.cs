namespace Lifetime.Distributions.Fitting;

/// <summary>How much steeper a fitted law is at its steepest failure than at a typical one, and how many failures lie on that steep part.</summary>
internal readonly record struct SteepTerm(double Ratio, double Failures)
{
    /// <summary>Whether the estimates of the steep part should be distrusted.</summary>
    public bool RestsOnFew => Ratio > 5 && Failures <= 5;

    public static SteepTerm Of(LogLikelihood likelihood, double[] position)
    {
        (double steepest, double typical) = LargestAndTypical(likelihood, RowMeasure.Slope, position);
        double failures = 0;
        double steep = Math.Max(typical + Math.Log(2), steepest - Math.Log(30));
        likelihood.Visit(RowMeasure.Slope, position, (slopes, group, start) =>
        {
            for (int i = 0; i < slopes.Length; i++)
            {
                failures += slopes[i] > steep ? group.Weight(start + i) : 0;
            }
        });
        return new(Math.Exp(steepest - typical), failures);
    }

    /// <summary>
    /// Whether a point is a narrow peak around a chance cluster; each coefficient can line up one more failure. That disqualifies a mixture's
    /// maximum, and in any family that can spike, a point that is no maximum. An edge is as steep, but its density does not stand out.
    /// </summary>
    public static bool IsChancePeak(LogLikelihood likelihood, Optimum optimum)
    {
        Definition definition = optimum.Model.Definition;
        return (definition.CanCollapse || (definition.CanSpike && optimum.Peak is null))
            && Of(likelihood, optimum.Position) is { Ratio: > 15 } steep
            && steep.Failures <= 3 + optimum.Model.Covariates
            && (definition.CanCollapse || (LargestAndTypical(likelihood, RowMeasure.Density, optimum.Position) is var (highest, typical) && highest - typical > Math.Log(5)));
    }

    /// <summary>The typical value is the median of an even sample of the failures. Both are 0 if none is exact.</summary>
    private static (double Largest, double Typical) LargestAndTypical(LogLikelihood likelihood, RowMeasure measure, double[] position)
    {
        List<double> sample = [];
        double largest = double.NegativeInfinity;
        int stride = 1 + (int)(Math.Min(likelihood.Rows.ExactUnits, likelihood.Rows.Count) / 2000);
        likelihood.Visit(measure, position, (values, _, start) =>
        {
            for (int i = 0; i < values.Length; i++)
            {
                largest = Math.Max(largest, values[i]);
                if ((start + i) % stride == 0)
                {
                    sample.Add(values[i]);
                }
            }
        });
        sample.Sort();
        return sample.Count == 0 ? (0, 0) : (largest, sample[(sample.Count - 1) / 2]);
    }
}
