using Lifetime.Distributions.Fitting;
using static System.FormattableString;

namespace Lifetime.Distributions.Simulations;

/// <summary>A true model, a sample size, and the probability that a unit is censored.</summary>
internal sealed record Scenario(Family Family, double[] Parameters, int Units, double Censored)
{
    public const int Samples = 2000;

    private const int Seed = 1;

    public static Scenario Weibull { get; } = new(Families.Weibull, [1.5, 100], 50, 0.3);

    /// <summary>At the GRETW paper's estimates for its first example.</summary>
    public static Scenario Gretw { get; } = new(Families.Gretw, [0.8794, 0.7273, 2.1017], 200, 0.3);

    public IDistribution Truth => Family.Create(Parameters);

    /// <summary>Draws and fits every sample, and measures those that have an estimate. The measure gets a seed of its own.</summary>
    public Trials<T> Run<T>(Func<FitResult, int, T> measure)
    {
        // All random numbers are drawn before the threads start, so their number cannot matter.
        var random = new Random(Seed);
        (LifeData Data, int Seed)[] samples = [.. Enumerable.Range(0, Samples).Select(_ => (Draw(random), random.Next()))];
        var outcomes = new (FitStatus Status, T Value)?[Samples];
        Parallel.For(0, Samples, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
        {
            if (MaximumLikelihood.TryFit(Family, samples[i].Data, out FitResult? fit, out _, new FitOptions { MaxThreads = 1 }))
            {
                outcomes[i] = (fit.Status, measure(fit, samples[i].Seed));
            }
        });

        (FitStatus Status, T Value)[] fitted = [.. outcomes.OfType<(FitStatus, T)>()];
        double censored = samples.Average(sample => (double)sample.Data.Survivors / Units);
        IEnumerable<string> statuses = Enum.GetValues<FitStatus>().Select(status => Invariant($"{fitted.Count(outcome => outcome.Status == status)} {status}"));
        return new(
            [.. fitted.Select(outcome => outcome.Value)],
            Invariant($"{this}: {100 * censored:0.0}% of units censored. Fits: {string.Join(", ", statuses)}, {Samples - fitted.Length} refused."));
    }

    public override string ToString() => Invariant($"{Family.Id}, n = {Units}, {(Censored == 0 ? "complete" : "censored")}");

    // Koziol and Green's censoring: an independent time with survival S^c comes first with probability c/(1 + c).
    private LifeData Draw(Random random)
    {
        IDistribution truth = Truth;
        var lives = new double[Units];
        truth.Sample(random, lives);
        double[] ends = Array.ConvertAll(lives, _ => Censored == 0 ? double.PositiveInfinity : truth.InverseSurvival(Math.Pow(random.NextDouble(), (1 - Censored) / Censored)));
        return LifeData.RightCensored(lives.Zip(ends, Math.Min), lives.Zip(ends, (life, end) => life <= end));
    }
}
