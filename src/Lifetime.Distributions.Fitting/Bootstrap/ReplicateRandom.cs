namespace Lifetime.Distributions.Fitting;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014), one stream for each seed and replicate. The framework's seeded generator
/// gives correlated streams for neighbouring seeds, and does not promise the same numbers in later versions.
/// </summary>
internal sealed class ReplicateRandom(int seed, int replicate) : Random(0)
{
    private ulong _state = Mix(((ulong)(uint)seed << 32) | (uint)replicate);

    public override double NextDouble() => (Mix(_state += 0x9E3779B97F4A7C15) >> 11) / 9007199254740992.0;

    protected override double Sample() => NextDouble();

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
