using static System.FormattableString;

namespace Lifetime.Distributions.Fitting;

/// <summary>Something to estimate and bound: a parameter, a B-life, a reliability, or any function of the fitted distribution.</summary>
public sealed class Quantity
{
    private readonly Func<FittedModel, Condition?, Estimand> _bind;
    private readonly Condition? _condition;

    private Quantity(string name, Func<FittedModel, Condition?, Estimand> bind, Condition? condition = null) => (Name, _bind, _condition) = (name, bind, condition);

    /// <summary>The mean life.</summary>
    public static Quantity MeanLife { get; } = Of("mean life", distribution => distribution.Mean);

    /// <summary>The name that intervals show.</summary>
    public string Name { get; }

    /// <summary>A parameter or regression coefficient, by its name in <see cref="FittedModel.Parameters"/>.</summary>
    public static Quantity Parameter(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new(name, (fit, _) =>
            Array.Find(fit.Estimands, known => known.Name == name)
            ?? Array.Find(fit.Estimands, known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException($"The fit has no parameter '{name}'. It has: {string.Join(", ", fit.Estimands.Select(known => known.Name))}.", nameof(name)));
    }

    /// <summary>The age by which a percentage of the units have failed: <c>BLife(10)</c> is the B10 life.</summary>
    public static Quantity BLife(double percent)
    {
        Arguments.Require(percent is > 0 and < 100, percent, "a percentage between 0 and 100");
        return Of(Invariant($"B{percent}"), distribution => distribution.BLife(percent));
    }

    /// <summary>The probability of surviving a time. Its Wald interval is formed on the scale of ln H.</summary>
    public static Quantity Reliability(double time)
    {
        Arguments.CheckTime(time);
        return OfDistribution(
            Invariant($"R({time})"), distribution => distribution.Survival(time), Scale.LogLog, distribution => -Math.Log(distribution.CumulativeHazard(time)), time == 0);
    }

    /// <summary>Any smooth function of the distribution, such as <c>d => d.MeanResidualLife(500)</c>.</summary>
    public static Quantity Of(string name, Func<IDistribution, double> value, QuantityRange range = QuantityRange.Positive)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(value);
        Scale scale = range switch { QuantityRange.Positive => Scale.Log, QuantityRange.Probability => Scale.Logit, _ => Scale.Linear };
        return OfDistribution(name, value, scale, distribution => scale.To(value(distribution)), atZero: false);
    }

    /// <summary>
    /// For a regression: e^η at one condition over e^η at another. That is the ratio of their lives (the acceleration factor)
    /// in the accelerated-failure-time form, and of their hazards in the proportional-hazards form.
    /// </summary>
    public static Quantity Ratio(Condition numerator, Condition denominator)
    {
        ArgumentNullException.ThrowIfNull(numerator);
        ArgumentNullException.ThrowIfNull(denominator);
        return new($"ratio of {numerator} to {denominator}", (fit, _) =>
        {
            var (above, below) = (fit.EffectAt(numerator), fit.EffectAt(denominator));
            double LogRatio(double[] point) => above.Effect(point) - below.Effect(point);
            return new Estimand("", Math.Exp(LogRatio(fit.Optimum.Position)), Scale.Log, LogRatio) { Note = above.Note ?? below.Note };
        });
    }

    /// <summary>For a regression: this quantity of the distribution at a condition.</summary>
    public Quantity At(Condition condition) => new($"{Name} at {condition}", _bind, condition ?? throw new ArgumentNullException(nameof(condition)));

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal Estimand Bind(FittedModel fit) => _bind(fit, _condition) with { Name = Name };

    private static Quantity OfDistribution(string name, Func<IDistribution, double> value, Scale scale, Func<IDistribution, double> onScale, bool atZero) =>
        new(name, (fit, condition) =>
        {
            Parameterization model = fit.Optimum.Model;
            (Func<double[], double> effect, string? note) = fit.EffectAt(condition);
            IDistribution At(double[] point) => RegressionModel.Apply(model.Distribution(point), model.Form, effect(point));
            double estimate = value(At(fit.Optimum.Position));
            return double.IsNaN(scale.To(estimate))
                ? throw new ArgumentException(Invariant($"The quantity '{name}' is {estimate} under this fit, which is outside its stated range."), nameof(value))
                : new Estimand(name, estimate, scale, point => onScale(At(point))) { Note = note, IsKnown = model.Dimension == 0 || (atZero && estimate == 1) };
        });
}
