namespace Lifetime.Distributions.Fitting;

/// <summary>Logarithms that describe a law's shape at a failure, and do not depend on the unit of time.</summary>
internal enum RowMeasure
{
    /// <summary>How fast the nearer tail's probability changes with ln x.</summary>
    Steepness,

    /// <summary>The slope on Weibull paper.</summary>
    Slope,

    /// <summary>The density of ln X.</summary>
    Density,
}
