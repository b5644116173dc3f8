namespace Lifetime.Distributions.Fitting.Tests.FitTests;

public class NullLawTests
{
    private static readonly Dictionary<string, Func<double, int, double>> Laws = new()
    {
        ["ks"] = (d, n) => KolmogorovSmirnovLaw.Exact(d, n),
        ["kolmogorov"] = (d, n) => KolmogorovSmirnovLaw.Asymptotic(d, n),
        ["cvm"] = (w2, _) => CramerVonMisesLaw.Asymptotic(w2),
        ["ad"] = (a2, _) => AndersonDarlingLaw.Asymptotic(a2),
        ["ad-finite"] = (a2, n) => AndersonDarlingLaw.PValue(a2, n),
        ["chi-square"] = ChiSquareLaw.Survival,
    };

    public static TheoryData<string> Names => [.. Laws.Keys];

    [Theory]
    [InlineData("ks", 1, 141, 1e-10)]
    [InlineData("ks", 142, 5000, 1e-8)]
    [InlineData("ks", 5001, 20_000, 1e-6)]
    [InlineData("ks", 20_001, 1_000_000, 1e-10)]
    [InlineData("kolmogorov", 100, 100, 1e-12)]
    [InlineData("cvm", 0, 0, 1e-12)]
    [InlineData("ad", 0, 0, 1e-12)]
    [InlineData("chi-square", 1, 1000, 1e-11)]
    [InlineData("chi-square", 1001, 1_000_000, 1e-8)]
    public void Tails_match_SciPy_and_mpmath(string law, int from, int to, double tolerance) =>
        Repository.Table("tests/reference/fit-test-laws.csv").Where(row => row["law"] == law && row.Number("n") >= from && row.Number("n") <= to)
            .Should().NotBeEmpty()
            .And.AllSatisfy(row => Laws[law](row.Number("statistic"), (int)row.Number("n")).ShouldMatch(row.Number("p"), tolerance, string.Join(',', row.Values)));

    [Theory]
    [MemberData(nameof(Names))]
    public void Tails_fall_from_one_to_zero(string law)
    {
        foreach (int n in new[] { 1, 3, 34, 10_000_000 })
        {
            double[] statistics = [-1, 0, 1e-300, .. Enumerable.Range(-40, 65).Select(i => Math.Pow(1.3, i)), 1e300, double.PositiveInfinity];
            double[] p = [.. statistics.Select(x => Laws[law](x, n))];
            (p[0], p[1], p[^1]).Should().Be((1, 1, 0));
            p.Should().OnlyContain(value => value >= 0 && value <= 1);
            p.Zip(p.Skip(1)).Should().OnlyContain(pair => pair.Second <= pair.First + 1e-13);
            Laws[law](double.NaN, n).Should().Be(double.NaN);
        }
    }

    [Fact]
    public void The_exact_Kolmogorov_Smirnov_tail_tends_to_its_limit()
    {
        foreach (double d in new[] { 1e-8, 3e-8 })
        {
            KolmogorovSmirnovLaw.Exact(d, 10_000_000_000_000_000).ShouldMatch(KolmogorovSmirnovLaw.Asymptotic(d, 10_000_000_000_000_000), 1e-6);
        }
    }

    [Fact]
    public void Anderson_Darling_matches_a_simulation_of_small_samples()
    {
        const int Samples = 400_000, N = 5;
        var random = new Random(3);
        double[] statistics = new double[Samples], u = new double[N];
        for (int s = 0; s < Samples; s++)
        {
            for (int i = 0; i < N; i++)
            {
                u[i] = random.NextDouble();
            }

            Array.Sort(u);
            statistics[s] = -N - (Enumerable.Range(0, N).Sum(i => ((2 * i) + 1) * Math.Log(u[i] * (1 - u[N - 1 - i]))) / N);
        }

        foreach (double a2 in new[] { 0.18, 0.3, 0.5, 1, 2.5, 4, 7 })
        {
            double p = statistics.Count(value => value >= a2) / (double)Samples;
            AndersonDarlingLaw.PValue(a2, N).Should().BeApproximately(p, 4 * Math.Sqrt(p * (1 - p) / Samples));
        }
    }

    [Fact]
    public void Only_the_published_Anderson_Darling_correction_has_a_floor()
    {
        AndersonDarlingLaw.Marsaglia(60, 34).Should().BeApproximately(1.8e-5, 0.05e-5);
        (AndersonDarlingLaw.PValue(60, 34) / AndersonDarlingLaw.Asymptotic(60)).Should().BeInRange(1, 1.1);
    }
}
