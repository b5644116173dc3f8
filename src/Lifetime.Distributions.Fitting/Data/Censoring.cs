namespace Lifetime.Distributions.Fitting;

/// <summary>What a row says about the time of failure.</summary>
public enum Censoring
{
    /// <summary>The unit failed at a known time.</summary>
    None,

    /// <summary>The unit was still working when last seen.</summary>
    Right,

    /// <summary>The unit had already failed when first inspected.</summary>
    Left,

    /// <summary>The unit failed between two inspections.</summary>
    Interval,
}
