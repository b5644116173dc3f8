namespace Lifetime.Distributions.Fitting.Tests.Nonparametric;

public class TurnbullTests
{
    [Theory]
    [InlineData("data/turbine-part-cracks.csv")]
    [InlineData("tests/reference/hard-cases/mixed-censoring.csv")]
    [InlineData("tests/reference/nonparametric/overlapping.csv")]
    public void Censored_data_match_R(string path)
    {
        TurnbullCurve curve = Turnbull.Estimate(ReferenceLives.Read(path));
        var expected = ReferenceLives.Expected("turnbull.csv", path);
        (curve.Converged, curve.HasGap).Should().Be((true, false));
        curve.LogLikelihood.ShouldMatch(expected[0].Number("loglik"), 1e-12);
        foreach (var row in expected)
        {
            curve.Survival(row.Number("time")).Should().BeApproximately(row.Number("em"), 1e-8);

            // survfit stops early.
            curve.Survival(row.Number("time")).Should().BeApproximately(row.Number("survfit"), 2e-3);
        }
    }

    [Theory]
    [InlineData("generator-fans")]
    [InlineData("left-truncated")]
    public void Right_censored_data_give_the_Kaplan_Meier_curve_of_R(string name)
    {
        TurnbullCurve curve = Turnbull.Estimate(ReferenceLives.Named(name));
        curve.Iterations.Should().Be(1);
        ReferenceLives.Expected("steps.csv", name).Should().NotBeEmpty()
            .And.AllSatisfy(row => curve.Survival(row.Number("time")).ShouldMatch(row.Number("survival"), 1e-9));
    }

    [Fact]
    public void Right_truncated_data_give_the_product_limit_in_reversed_time()
    {
        // Two units could have been seen at each of 4, 3 and 2, and one failed at each.
        TurnbullCurve curve = Turnbull.Estimate(LifeData.Complete([1, 2, 3, 4]).WithCutoff([2.5, 3.5, 5, 5]));
        curve.Intervals.Select(interval => interval.Probability).Should().Equal([0.125, 0.125, 0.25, 0.5], (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Theory]
    [InlineData(3000, 0.0, false, false)]
    [InlineData(1000, 0.3, false, false)]
    [InlineData(1000, 0.1, true, false)]
    [InlineData(1000, 0.1, false, true)]
    [InlineData(1000, 0.1, true, true)]
    [InlineData(500, 1.0, true, true)]
    public void No_shift_of_probability_raises_the_likelihood(int rows, double exact, bool entry, bool cutoff)
    {
        LifeData data = Simulate(new Random(rows), rows, exact, entry, cutoff);
        TurnbullCurve curve = Turnbull.Estimate(data);
        curve.Converged.Should().BeTrue();
        curve.Iterations.Should().BeLessThan(500);
        ShouldBeMaximum(curve, data);
    }

    [Fact]
    public void Small_samples_of_every_kind_give_a_distribution_and_a_truthful_flag()
    {
        var random = new Random(5);
        for (int i = 0; i < 400; i++)
        {
            bool entry = i % 2 == 1, cutoff = i % 4 >= 2;
            LifeData data = Simulate(random, random.Next(1, 15), random.NextDouble(), entry, cutoff);
            TurnbullCurve curve = Turnbull.Estimate(data);
            curve.Intervals.Sum(interval => interval.Probability).ShouldMatch(1, 1e-12);
            curve.LogLikelihood.Should().BeInRange(-100, 1e-12);
            (curve.Converged || (entry && cutoff)).Should().BeTrue($"sample {i} has a maximum");
            if (curve.Converged && !curve.HasGap)
            {
                ShouldBeMaximum(curve, data);
            }
        }
    }

    [Fact]
    public void A_left_censored_unit_may_have_failed_at_time_zero() =>
        Turnbull.Estimate(LifeData.Intervals([0, 0, 5], [0, 1, 6])).Survival(0).ShouldMatch(1.0 / 3, 1e-9);

    [Fact]
    public void The_cap_and_cancellation_stop_the_search()
    {
        LifeData data = Simulate(new Random(1), 200, 0, false, false);
        TurnbullCurve curve = Turnbull.Estimate(data, maxIterations: 2);
        (curve.Converged, curve.Iterations).Should().Be((false, 2));
        Assert.Throws<OperationCanceledException>(() => Turnbull.Estimate(data, cancellationToken: new CancellationToken(true)));
        Assert.Throws<ArgumentOutOfRangeException>(() => Turnbull.Estimate(data, maxIterations: 0));
    }

    /// <summary>Checks, from the rows alone, the derivative of the likelihood toward a point mass at and just after each bound.</summary>
    private static void ShouldBeMaximum(TurnbullCurve curve, LifeData data)
    {
        // A row that is certain within its window may be left with an empty one. It must then add nothing to the likelihood.
        var rows = data.Select(row => (Row: row, Seen: Mass(t => Holds(row, t)), Window: Mass(t => InWindow(row, t)))).Where(r => r.Window > 0).ToArray();
        rows.Sum(r => Math.Log(r.Seen / r.Window)).Should().BeApproximately(curve.LogLikelihood, 1e-7);
        foreach (double t in data.SelectMany(row => new[] { row.Upper, row.Entry, Math.BitIncrement(row.Lower) }).Distinct())
        {
            double gain = 0, loss = 0;
            foreach (var (row, seen, window) in rows)
            {
                gain += Holds(row, t) ? 1 / seen : 0;
                loss += InWindow(row, t) ? 1 / window : 0;
            }

            Assert.True(gain <= loss * (1 + 1e-6), $"Probability at {t} gains {gain} and loses {loss}.");
        }

        double Mass(Func<double, bool> holds) => curve.Intervals.Where(interval => holds(interval.Upper)).Sum(interval => interval.Probability);

        static bool InWindow(LifeRow row, double t) => t > row.Entry && t <= row.Cutoff;

        static bool Holds(LifeRow row, double t) => InWindow(row, t) && t <= row.Upper && (t > row.Lower || t == row.Upper);
    }

    private static LifeData Simulate(Random random, int count, double exact, bool truncateLeft, bool truncateRight)
    {
        List<LifeRow> rows = [];
        while (rows.Count < count)
        {
            double life = Math.Sqrt(-Math.Log(1 - random.NextDouble()));
            double entry = truncateLeft ? Math.Max(0, (1.5 * random.NextDouble()) - 0.5) : 0;
            double cutoff = truncateRight ? entry + 0.3 + (2 * random.NextDouble()) : double.PositiveInfinity;
            double first = entry + random.NextDouble(), second = first + random.NextDouble();
            (double lower, double upper) = random.NextDouble() < exact ? (life, life)
                : life <= first ? (0, first) : life <= second ? (first, second) : (second, double.PositiveInfinity);
            if (life > entry && life <= cutoff)
            {
                rows.Add(new(lower, upper, 1, entry, cutoff));
            }
        }

        return LifeData.FromRows(rows);
    }
}
