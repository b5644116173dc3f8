namespace Lifetime.Distributions;

/// <summary>How a hazard changes with age.</summary>
public enum HazardShape
{
    /// <summary>It stays the same.</summary>
    Constant,

    /// <summary>It rises throughout.</summary>
    Increasing,

    /// <summary>It falls throughout.</summary>
    Decreasing,

    /// <summary>It falls and then rises.</summary>
    Bathtub,

    /// <summary>It rises and then falls.</summary>
    Unimodal,

    /// <summary>It turns more than once.</summary>
    Other,
}
