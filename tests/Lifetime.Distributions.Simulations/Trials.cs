namespace Lifetime.Distributions.Simulations;

/// <summary>What was measured on each sample that had an estimate, and a line that accounts for all the samples.</summary>
internal sealed record Trials<T>(T[] Outcomes, string Account);
