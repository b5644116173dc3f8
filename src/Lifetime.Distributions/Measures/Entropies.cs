namespace Lifetime.Distributions.Measures;

/// <summary>The integrals of a density behind the entropies. A mass at zero or at infinity has no density, and adds nothing.</summary>
internal static class Entropies
{
    /// <summary>−∫ f ln f dx.</summary>
    public static double Shannon(IDistribution distribution)
    {
        Evaluator law = Unshifted(distribution);
        return law.Definition.ClosedForms.Entropy?.Invoke(law.Parameters)
            ?? Expectation.Of(law, logTime => law[Function.LogPdfAtLogTime].At(logTime) is var log ? (Math.Log(Math.Abs(log)), log < 0 ? 1 : -1) : default).Value;
    }

    /// <summary>ln ∫ f^power dx.</summary>
    public static double LogPowerIntegral(IDistribution distribution, double power)
    {
        Evaluator law = Unshifted(distribution);
        return law.Definition.ClosedForms.LogPowerIntegral?.Invoke(law.Parameters, power)
            ?? Expectation.Of(law, logTime => ((power - 1) * law[Function.LogPdfAtLogTime].At(logTime), 1)).Log;
    }

    // A shift changes no entropy, and times just above a threshold have too few digits.
    private static Evaluator Unshifted(IDistribution distribution)
    {
        Evaluator law = Evaluator.Of(distribution);
        return law.Definition.Shift is { } shift ? Unshifted(shift(law.Parameters).Unshifted) : law;
    }
}
