namespace Lifetime.Distributions;

/// <summary>
/// The generalized reverse exponential transformed Weibull of Maqbool, Ali and Rani: S = (exp(1 − G^θ) − 1)/(e − 1), with G = 1
/// − exp(−αx^β).
/// </summary>
/// <param name="alpha">The coefficient of x^β.</param>
/// <param name="beta">The Weibull shape.</param>
/// <param name="theta">The power of the Weibull CDF.</param>
public sealed class GretwDistribution(double alpha, double beta, double theta) : Distribution(Entry, alpha, beta, theta)
{
    /// <summary>The coefficient of x^β.</summary>
    public double Alpha => Parameters[0];

    /// <summary>The Weibull shape.</summary>
    public double Beta => Parameters[1];

    /// <summary>The power of the Weibull CDF.</summary>
    public double Theta => Parameters[2];

    internal static Definition Definition { get; } = WeibullDistribution.PowerLaw.Power().ReverseExponential().Arrange("alpha=coefficient", "beta=exponent", "theta=power");

    internal static Family Entry { get; } =
        new("gretw", "Generalized reverse exponential transformed Weibull", ["GRETW"], Definition, p => new GretwDistribution(p[0], p[1], p[2]));

}
