namespace Lifetime.Distributions;

/// <summary>The time T at which a series ends its integral.</summary>
internal static class SeriesCut
{
    /// <summary>Bisects for the point at which an increasing function reaches a level. The series hold for any cut, so it need not be exact.</summary>
    public static double Find(Func<double, double> increasing, double level, double low, double high)
    {
        for (int i = 0; i < 200; i++)
        {
            double middle = (low / 2) + (high / 2);
            (low, high) = increasing(middle) < level ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>
    /// A bound on the part of a moment that lies beyond T, in units of T^order, where the cumulative hazard is <paramref name="hazard"/>
    /// at T and then grows at least as x^<paramref name="power"/>.
    /// </summary>
    public static double Tail(double hazard, double power, double order) =>
        hazard * power > order ? Math.Exp(-hazard) * order / ((hazard * power) - order) : double.PositiveInfinity;
}
