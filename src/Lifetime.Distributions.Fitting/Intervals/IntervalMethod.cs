namespace Lifetime.Distributions.Fitting;

/// <summary>How an interval was found.</summary>
public enum IntervalMethod
{
    /// <summary>The normal approximation.</summary>
    Wald,

    /// <summary>The profile likelihood.</summary>
    Profile,

    /// <summary>Percentiles of refits to resampled units.</summary>
    Bootstrap,
}
