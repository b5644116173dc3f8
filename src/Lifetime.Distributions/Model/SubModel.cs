namespace Lifetime.Distributions.Model;

/// <summary>Where a sub-model lies in the family that contains it.</summary>
internal enum Nesting
{
    /// <summary>At an ordinary value of a parameter, such as a power of 1.</summary>
    Interior,

    /// <summary>At a parameter's closed bound.</summary>
    Bound,

    /// <summary>Where two terms merge or one vanishes, so that some parameters lose their meaning.</summary>
    Merge,

    /// <summary>Approached as a parameter runs off, and never reached.</summary>
    Limit,
}

/// <summary>A simpler family, and the map from its parameters to those of the family that contains it.</summary>
internal sealed record SubModel(Func<Family> Family, Nesting Nesting, Func<double[], double[]> Embed)
{
    /// <summary>A parameter's value at which its term is lost in rounding, for times of order 1.</summary>
    public const double Vanishing = 1e-30;
}
