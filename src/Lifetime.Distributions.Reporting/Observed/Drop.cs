namespace Lifetime.Distributions.Reporting;

/// <summary>A fall of the empirical survival from Before to After, somewhere in (From, To], with the confidence bounds of After if there are any.</summary>
internal readonly record struct Drop(double From, double To, double Before, double After, double Low = double.NaN, double High = double.NaN)
{
    /// <summary>The survival to plot at <see cref="To"/>: the middle of a jump, as in Hazen's (i − ½)/n, or the value at the end of an interval.</summary>
    public double Position => From == To ? (Before + After) / 2 : After;
}
