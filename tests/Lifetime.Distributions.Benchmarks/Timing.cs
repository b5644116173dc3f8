namespace Lifetime.Distributions.Benchmarks;

/// <summary>A job's median time, and the answer that it gave.</summary>
internal readonly record struct Timing(double Seconds, double Answer);
