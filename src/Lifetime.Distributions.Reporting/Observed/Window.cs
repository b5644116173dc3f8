namespace Lifetime.Distributions.Reporting;

/// <summary>The ages that truncated data can show. An empirical curve is conditional on failing within them, so a model must be too before the two are compared.</summary>
internal readonly record struct Window(double Entry, double Cutoff)
{
    public string? Note => Entry == 0 && double.IsInfinity(Cutoff)
        ? null
        : "The data are truncated, so the plot is for units that fail"
            + (Entry > 0 ? $" after {Text.Number(Entry)}" : "") + (double.IsFinite(Cutoff) ? $" by {Text.Number(Cutoff)}." : ".");

    public double CumulativeHazard(IDistribution law, double time)
    {
        double hazard = Since(law, Math.Min(time, Cutoff)), beyond = Beyond(law);
        return beyond == 0 ? hazard : Math.Log((1 - beyond) / (Math.Exp(-hazard) - beyond));
    }

    public double Survival(IDistribution law, double time) => Math.Exp(-CumulativeHazard(law, time));

    public double Pdf(IDistribution law, double time) => time < Entry || time > Cutoff ? 0 : Math.Exp(law.LogPdf(time) + Before(law)) / (1 - Beyond(law));

    public double InverseSurvival(IDistribution law, double survival) => law.InverseSurvival(Math.Exp(-Before(law)) * double.Lerp(Beyond(law), 1, survival));

    private double Before(IDistribution law) => Entry > 0 ? law.CumulativeHazard(Entry) : 0;

    private double Since(IDistribution law, double time) => Math.Max(law.CumulativeHazard(time) - Before(law), 0);

    private double Beyond(IDistribution law) => double.IsFinite(Cutoff) ? Math.Exp(-Since(law, Cutoff)) : 0;
}
