namespace Lifetime.Distributions.Fitting;

/// <summary>The values that a quantity can take, which its intervals respect.</summary>
public enum QuantityRange
{
    /// <summary>Above 0, like a time. Wald intervals are formed on the log scale.</summary>
    Positive,

    /// <summary>From 0 to 1. Wald intervals are formed on the logit scale.</summary>
    Probability,

    /// <summary>Any number.</summary>
    Real,
}
