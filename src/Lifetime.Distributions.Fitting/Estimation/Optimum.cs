namespace Lifetime.Distributions.Fitting;

/// <summary>A candidate answer of the search.</summary>
/// <param name="Model">What the coordinates mean.</param>
/// <param name="Position">The coordinates.</param>
/// <param name="Value">The log-likelihood.</param>
/// <param name="Status">What kind of point it is.</param>
internal sealed record Optimum(Parameterization Model, double[] Position, double Value, FitStatus Status)
{
    /// <summary>The derivatives, where the point is a regular maximum in the coordinates; a closed bound is one too.</summary>
    public SearchPoint? Peak { get; init; }

    /// <summary>For a limit: an earlier point on the way, which shows what is running off.</summary>
    public double[]? Earlier { get; init; }

    /// <summary>Whether it is the maximum that <see cref="ThresholdEdge"/> finds.</summary>
    public bool IsAtFirstFailure { get; init; }

    public Family? ReducesTo { get; init; }

    public double[] Coefficients => Position[Model.Free.Length..];

    public bool IsAtBound(int coordinate) => Position[coordinate] == Coordinates.NearestBound(Model.Domain(coordinate), Position[coordinate]);
}
