using static System.FormattableString;

namespace Lifetime.Distributions.Simulations;

/// <summary>A count out of a total, shown as a percentage with its binomial standard error.</summary>
internal readonly record struct Share(int Count, int Total)
{
    public override string ToString()
    {
        double share = (double)Count / Total;
        return Invariant($"{100 * share:0.00}% ± {100 * Math.Sqrt(share * (1 - share) / Total):0.00}");
    }
}
