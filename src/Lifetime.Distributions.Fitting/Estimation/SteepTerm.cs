namespace Lifetime.Distributions.Fitting;

/// <summary>How much steeper a fitted law is at its steepest failure than at a typical one, and how many failures lie on that steep part.</summary>
internal readonly record struct SteepTerm(double Ratio, double Failures)
{
    /// <summary>Whether the estimates of the steep part should be distrusted.</summary>
    public bool RestsOnFew => Ratio > 5 && Failures <= 5;

    /// <summary>Whether it is a peak drawn around a chance cluster.</summary>
    public bool IsCollapsed => Ratio > 15 && Failures <= 3;

    public static SteepTerm Of(LogLikelihood likelihood, double[] position)
    {
        // Steepness here is the slope on Weibull paper. The typical one is the median of an even sample of the failures.
        List<double> sample = [];
        double steepest = double.NegativeInfinity;
        int stride = 1 + (likelihood.Rows.Count / 2000);
        likelihood.VisitSteepness(position, (_, slopes, group, start) =>
        {
            for (int i = 0; i < slopes.Length; i++)
            {
                steepest = Math.Max(steepest, slopes[i]);
                if ((start + i) % stride == 0)
                {
                    sample.Add(slopes[i]);
                }
            }
        });
        if (sample.Count == 0)
        {
            return new(1, 0);
        }

        sample.Sort();
        double typical = sample[(sample.Count - 1) / 2];
        double failures = 0;
        double steep = Math.Max(typical + Math.Log(2), steepest - Math.Log(30));
        likelihood.VisitSteepness(position, (_, slopes, group, start) =>
        {
            for (int i = 0; i < slopes.Length; i++)
            {
                failures += slopes[i] > steep ? group.Weight(start + i) : 0;
            }
        });
        return new(Math.Exp(steepest - typical), failures);
    }
}
