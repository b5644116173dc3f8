namespace Lifetime.Distributions.Formulas;

/// <summary>The operations that formulas are made of.</summary>
internal enum Op : byte
{
    Constant,
    Input,

    /// <summary>Its operand, as a separate node to differentiate by.</summary>
    Alias,

    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,

    /// <summary>A product in which 0·∞ is 0. The chain rule uses it, so that a saturated tail has no slope.</summary>
    Chain,

    IfLess,
    Sqrt,
    Exp,
    Expm1,
    Log,
    Log1p,
    Log1mExp,
    Mills,

    /// <summary>A special function's value and derivatives, to be picked by <see cref="Component"/>.</summary>
    Special,

    Component,

    // Only the compiler makes the rest.
    MultiplyAdd,
    MultiplySubtract,
    ChainAdd,
    Copy,

    /// <summary>Adds the products of two columns to a running sum.</summary>
    Accumulate,
}
