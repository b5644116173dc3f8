namespace Lifetime.Distributions.Fitting;

/// <summary>A fit's place in a ranking.</summary>
/// <param name="Rank">1 for the best.</param>
/// <param name="Fit">The fit.</param>
/// <param name="Score">Its value of the ranking's criterion.</param>
/// <param name="Difference">How far that is above the best.</param>
/// <param name="Weight">Its Akaike weight: exp(−Difference/2), as a share of the sum over the ranking.</param>
public readonly record struct RankedFit(int Rank, FitResult Fit, double Score, double Difference, double Weight);
