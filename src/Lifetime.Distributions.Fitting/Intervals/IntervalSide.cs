namespace Lifetime.Distributions.Fitting;

/// <summary>Which bounds an interval has.</summary>
public enum IntervalSide
{
    /// <summary>Both, with equal tails.</summary>
    TwoSided,

    /// <summary>A lower bound alone; the upper end is that of the quantity's range.</summary>
    Lower,

    /// <summary>An upper bound alone; the lower end is that of the quantity's range.</summary>
    Upper,
}
