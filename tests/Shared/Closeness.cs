namespace Lifetime.Distributions.Testing;

internal static class Closeness
{
    /// <summary>Asserts agreement to a relative tolerance. Zero and the infinities must match exactly.</summary>
    public static void ShouldMatch(this double actual, double expected, double relative, string what = "") =>
        Assert.True(
            actual == expected || (double.IsFinite(expected) && Math.Abs(actual - expected) <= relative * Math.Abs(expected)),
            $"{what}: expected {expected:R} to {relative:G2} relative, but found {actual:R}.");
}
