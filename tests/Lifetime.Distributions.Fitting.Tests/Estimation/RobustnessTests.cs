using CsCheck;

namespace Lifetime.Distributions.Fitting.Tests;

public class RobustnessTests
{
    private static readonly int[] Sizes = [1, 2, 3, 5, 10, 30, 30, 100, 100];
    private static readonly double[] CensoredShares = [0, 0, 0.3, 0.8, 0.99];

    public static TheoryData<string> Ids => [.. Families.All.Select(family => family.Id), .. Specimens.Derived[..6]];

    /// <summary>Random parameters, sizes from 1, censoring up to 99%, and time units from 1e-9 to 1e12.</summary>
    [Theory]
    [MemberData(nameof(Ids))]
    public void Every_fit_ends_with_a_truthful_status_or_a_FitException(string id)
    {
        Family family = Families.Get(id);
        var cases = Gen.Select(Gen.Int[0, 8].Select(i => Sizes[i]), Gen.Int[0, 4].Select(i => CensoredShares[i]), Gen.Int[-9, 12], Gen.Int);
        var pcg = new PCG(1, (ulong)Specimens.Seeded(id).Next());
        for (int trial = 0; trial < (family.Parameters.Count > 3 ? 6 : 20); trial++)
        {
            (int n, double censored, int power, int seed) = cases.Generate(pcg, null, out _);
            var random = new Random(seed);
            IDistribution truth = family.Create(Specimens.Parameters(family, random, 1.5)).TimeScaled(Math.Pow(10, power));
            double[] times = [.. truth.Draw(n, random).Select(t => t > 0 ? t : truth.Quantile(0.999))];
            LifeData data = times.CensorAt(truth.Quantile(Math.Min(1 - censored, truth.Cdf(double.PositiveInfinity) - 1e-6)));
            if (!MaximumLikelihood.TryFit(family, data, out FitResult fit, out string reason))
            {
                reason.Should().NotBeNullOrEmpty();
                data.Where(row => row.Censoring == Censoring.None).Distinct().Count().Should().BeLessThan(family.Parameters.Count + 1, $"{truth}, seed {seed}, was refused: {reason}");
                continue;
            }

            string what = $"{truth}, seed {seed}, gave {fit}";
            what.Should().NotContain("NaN");
            fit.Distribution.LogLikelihood(data).Should().BeApproximately(fit.LogLikelihood, 1e-4, what);
            if (fit.Status == FitStatus.Converged && (family.IsScaleClosed || power == 0))
            {
                fit.LogLikelihood.Should().BeGreaterThan(truth.LogLikelihood(data) - 1e-7, what);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void Every_family_fits_a_mix_of_all_kinds_of_row(string id)
    {
        Random random = Specimens.Seeded(id);
        IDistribution truth = Specimens.Members(id, 1, spread: 0.5).Single();
        LifeData data = LifeData.FromRows(truth.Draw(60, random).Where(t => t > 0).Select((t, i) => (double.IsInfinity(t) ? 1 : i % 5) switch
        {
            0 or 4 => LifeRow.Failure(t),
            1 => LifeRow.Survivor(double.IsInfinity(t) ? truth.Quantile(0.999 * truth.Cdf(t)) : t * 0.8, 2),
            2 => new LifeRow(0, t * 1.5),
            _ => new LifeRow(t * 0.9, t * 1.3),
        }));
        FitResult fit = MaximumLikelihood.Fit(truth.Family, data);
        fit.Status.Should().NotBe(FitStatus.NotConverged, fit.ToString());
        fit.Distribution.LogLikelihood(data).Should().BeApproximately(fit.LogLikelihood, 1e-5, fit.ToString());

        // Below a shape of 1, a threshold's likelihood has no maximum near the truth.
        if (!(id.StartsWith("threshold", StringComparison.Ordinal) && truth.Parameters[0] < 1))
        {
            fit.LogLikelihood.Should().BeGreaterThan(truth.LogLikelihood(data), fit.ToString());
        }
    }

    [Theory]
    [InlineData("five-failures")]
    [InlineData("mixed-censoring")]
    [InlineData("one-outlier")]
    [InlineData("few-ever-fail")]
    [InlineData("thirteen-ties")]
    [InlineData("tight-and-large")]
    public void The_whole_catalogue_copes_with_the_hard_cases(string name)
    {
        LifeData data = Samples.HardCase(name);
        Ranking ranking = ModelComparison.Rank(data);
        foreach (FitResult fit in ranking.Fits.Select(ranked => ranked.Fit))
        {
            fit.Distribution.LogLikelihood(data).Should().BeApproximately(fit.LogLikelihood, 1e-3, fit.ToString());
        }

        // With its first failure at exactly 1, vfwex has a true spike there as lambda grows.
        ranking.Failures.Should().NotContain(failed => !failed.Reason.Contains("distinct times") && !(name == "thirteen-ties" && failed.Family == Families.Vfwex));
    }
}
