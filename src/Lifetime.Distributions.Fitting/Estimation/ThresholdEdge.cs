namespace Lifetime.Distributions.Fitting;

/// <summary>
/// The one case in which a threshold belongs at the first failure: a baseline whose density at age 0 is positive and finite
/// whatever its parameters, as the exponential's is. The likelihood is then bounded, and has its maximum there.
/// </summary>
internal static class ThresholdEdge
{
    // The first failure must still lie inside the support after the rounding of a change of unit.
    private const double JustBelow = 1 - 1e-13;

    /// <summary>That maximum; null for any other model.</summary>
    public static Optimum? Find(Estimator estimator, Parameterization model)
    {
        if (model.Definition.Shift is not { } shift || model.Definition.Parameters[^1].Name != "threshold" || model.Fixed[^1] is not null || model.Covariates > 0)
        {
            return null;
        }

        double first = estimator.Rows.Groups.Where(group => group.Kind == RowKind.Exact).Min(group => group.Smallest);
        if (estimator.Search(model.Family, [.. model.Fixed[..^1], first * JustBelow], null).Best is not { Peak: not null } held)
        {
            return null;
        }

        IEnumerable<double[]> nearby = held.Position.Select((_, moved) => held.Position.Select((u, i) => i == moved ? u + 0.01 : u).ToArray()).Append(held.Position);
        return nearby.All(point => shift(held.Model.Scaled(point)).Unshifted.Pdf(0) is > 0 and < double.PositiveInfinity)
            ? new Optimum(model, model.Point(held.Model.Scaled(held.Position), []), held.Value, FitStatus.Boundary) { IsAtFirstFailure = true }
            : null;
    }
}
