namespace Lifetime.Distributions.Cli;

/// <summary>The intervals that were asked for.</summary>
internal sealed record IntervalPlan(IntervalMethod Method, double Level, IntervalSide Side, BootstrapOptions Bootstrap)
{
    /// <summary>The refits that all bootstrap intervals share, those of the report too.</summary>
    public BootstrapResult? Refits { get; private init; }

    public IntervalPlan WithRefits(FittedModel fit, Terminal terminal)
    {
        using var progress = new ProgressBar(terminal, "Bootstrap");
        return Method == IntervalMethod.Bootstrap ? this with { Refits = fit.Bootstrap(Bootstrap with { Progress = progress }) } : this;
    }

    public Estimate Estimate(FittedModel fit, string name, Quantity quantity) => new(name, fit.Estimate(quantity), fit.StandardError(quantity), Method switch
    {
        IntervalMethod.Bootstrap => Refits!.Interval(quantity, Level, Side),
        IntervalMethod.Profile => fit.ProfileInterval(quantity, Level, Side),
        _ => fit.HasCovariance ? fit.WaldInterval(quantity, Level, Side) : null,
    });
}
