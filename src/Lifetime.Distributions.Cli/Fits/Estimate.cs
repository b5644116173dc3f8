namespace Lifetime.Distributions.Cli;

/// <summary>A parameter, B-life, reliability or ratio as it is printed. It has no interval if the method has none for this fit.</summary>
internal sealed record Estimate(string Name, double Value, double? StandardError, ConfidenceInterval? Interval)
{
    public double? Lower => Interval is { Side: not IntervalSide.Upper } ? Interval.Lower : null;

    public double? Upper => Interval is { Side: not IntervalSide.Lower } ? Interval.Upper : null;
}
