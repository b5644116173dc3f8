namespace Lifetime.Distributions.Fitting;

/// <summary>A family fitted to life data.</summary>
public sealed class FitResult : FittedModel
{
    internal FitResult(Search search, LifeData data)
        : base(search, data) => Distribution = Optimum.Model.Distribution(Optimum.Position);

    /// <summary>The fitted distribution, in the data's own unit of time.</summary>
    public IDistribution Distribution { get; }

    internal override (Func<double[], double> Effect, string? Note) EffectAt(Condition? condition) =>
        condition is null ? (_ => 0, null) : throw new ArgumentException("This fit has no covariates, so its quantities take no condition.", nameof(condition));
}
