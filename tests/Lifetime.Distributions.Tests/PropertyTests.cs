using System.Globalization;

namespace Lifetime.Distributions.Tests;

[Trait("Category", "Accuracy")]
public class PropertyTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void Properties_and_extreme_shapes_match_mpmath()
    {
        var rows = Repository.Table("tests/reference/properties.csv");
        rows.Should().HaveCountGreaterThan(80);
        foreach (var row in rows)
        {
            IDistribution d = Families.Get(row["family"]).Create(row.Numbers("parameters"));
            string[] call = row["property"].Split('(', ';', ')');
            double Argument(int i) => double.Parse(call[i], CultureInfo.InvariantCulture);
            double value = call[0] switch
            {
                "variance" => d.Variance,
                "skewness" => d.Skewness,
                "kurtosis" => d.Kurtosis,
                "median" => d.Median,
                "mode" => d.Mode,
                "mgf" => d.MomentGeneratingFunction(Argument(1)),
                "pgf" => d.ProbabilityGeneratingFunction(Argument(1)),
                "fmgf" => d.FactorialMomentGeneratingFunction(Argument(1)),
                "shannon" => d.ShannonEntropy(),
                "renyi" => d.RenyiEntropy(Argument(1)),
                "verma" => d.VermaEntropy(Argument(1), Argument(2)),
                "residual" => d.MeanResidualLife(Argument(1)),
                "restricted" => d.RestrictedMeanLife(Argument(1)),
                "mean-2nd-of-5" => d.OrderStatistic(2, 5).Mean,
                _ => d.CumulativeHazard(Argument(1)),
            };
            value.ShouldMatch(row["value"] == "+inf" ? Infinity : row.Number("value"), 1e-10, string.Join(',', row.Values));
        }
    }

    [Fact]
    public void Closed_form_moments_are_the_textbook_ones()
    {
        var exponential = new ExponentialDistribution(4);
        new[] { exponential.Mean, exponential.Variance, exponential.StandardDeviation, exponential.Skewness, exponential.Kurtosis, exponential.CentralMoment(3), exponential.MomentGeneratingFunction(3) }
            .Should().Equal([0.25, 0.0625, 0.25, 2, 9, 1 / 32.0, 4], (a, b) => Math.Abs((a / b) - 1) < 1e-13);
        new GammaDistribution(1e6, 2).Variance.ShouldMatch(1e6 / 4, 1e-10);
        new GammaDistribution(1e6, 2).Skewness.ShouldMatch(2e-3, 1e-8);
        new WeibullDistribution(1e7, 1e200).StandardDeviation.ShouldMatch(1e193 * Math.PI / Math.Sqrt(6), 1e-5);
        new LognormalDistribution(1, 2).RawMoment(-1.5).ShouldMatch(Math.Exp(3), 1e-13);
        new RayleighDistribution(0.5).Mode.ShouldMatch(1, 1e-14);
        new LoglogisticDistribution(4, 2).RawMoment(2).ShouldMatch(2 * Math.PI, 1e-14);
        new ExponentialDistribution(4).TimeScaled(8).Mean.ShouldMatch(2, 1e-14);
    }

    [Fact]
    public void What_diverges_is_infinite_and_what_nearly_does_is_right()
    {
        // With γ = 1 it is the Fréchet law, whose mean is Γ(1 − 1/α).
        new GieiwDistribution(1.001, 1, 1).Mean.ShouldMatch(MathNet.Numerics.SpecialFunctions.Gamma(1 - (1 / 1.001)), 1e-10);
        var heavy = new GieiwDistribution(4, 1, 0.5);
        new[] { heavy.RawMoment(2), heavy.Variance, heavy.MomentGeneratingFunction(1e-9), new GieiwDistribution(3.5, 1, 1).Kurtosis, new GretwDistribution(1, 1, 1).RawMoment(-1) }
            .Should().OnlyContain(value => value == Infinity);
        new NormalizedFlexibleWeibullDistribution(0.119, 0.721, 0.128, 0.361).MomentGeneratingFunction(1).Should().BeGreaterThan(1e300);
        heavy.Skewness.Should().Be(double.NaN);
        new GretwDistribution(1, 0.4, 1).RenyiEntropy(2).Should().Be(double.NegativeInfinity);
        new WeibullDistribution(0.4, 1).RenyiEntropy(2).Should().Be(double.NegativeInfinity);
        new WeibullDistribution(2, 1).LimitedFailure(0.9).Mean.Should().Be(Infinity);
    }

    [Theory]
    [InlineData(1.2, 3, true)]
    [InlineData(1, 1.99, true)]
    [InlineData(1, 2, false)]
    [InlineData(0.99, 1e-3, false)]
    [InlineData(0.5, -1, true)]
    public void The_GRETW_generating_function_is_finite_where_its_tail_allows(double beta, double t, bool finite) =>
        double.IsFinite(new GretwDistribution(2, beta, 1.5).MomentGeneratingFunction(t)).Should().Be(finite);

    [Fact]
    public void The_published_FW_has_a_mass_at_zero()
    {
        var fw = new FlexibleWeibullDistribution(2, 0.5, 0.7, 0.3);
        var normalized = new NormalizedFlexibleWeibullDistribution(2, 0.5, 0.7, 0.3);
        fw.MassAtZero.ShouldMatch(1 - (1 / Math.E), 1e-15);
        (fw.Quantile(0.632), fw.Median, fw.Mode).Should().Be((0, 0, 0));
        fw.Hazard(0.8).ShouldMatch(normalized.Hazard(0.8), 1e-14);
        fw.Variance.ShouldMatch(0.2722685497248 - (0.2643614235789 * 0.2643614235789), 1e-10);
        fw.CentralMoment(3).ShouldMatch(0.3266066806086 - (3 * 0.2643614235789 * 0.2722685497248) + (2 * Math.Pow(0.2643614235789, 3)), 1e-10);
    }

    [Fact]
    public void Series_moments_are_offered_on_the_four_distributions()
    {
        new FlexibleWeibullDistribution(2, 0.5, 0.7, 0.3).SeriesMoment(1).Value.ShouldMatch(0.2643614235789, 1e-9);
        new NormalizedFlexibleWeibullDistribution(2, 0.5, 0.7, 0.3).SeriesMoment(1).Value.ShouldMatch(0.71860885386, 1e-9);
        new VeryFlexibleWeibullDistribution(0.0176, 0.134).SeriesMoment(1).Value.ShouldMatch(29.45380639012, 1e-6);
        new GretwDistribution(0.5, 1.6, 2.8).SeriesMoment(2).Value.ShouldMatch(4.160380623836, 1e-9);
        new GieiwDistribution(0.9, 2, 10).SeriesMoment(1).Value.ShouldMatch(0.8006009895346, 1e-9);
        FluentActions.Invoking(() => new GretwDistribution(1, 1, 1).SeriesMoment(0)).Should().Throw<ArgumentOutOfRangeException>();
    }

    [Fact]
    public void Exponential_order_statistics_are_sums_of_spacings()
    {
        var d = new ExponentialDistribution(1);
        foreach (int k in new[] { 1, 3, 7 })
        {
            d.OrderStatistic(k, 7).Mean.ShouldMatch(Enumerable.Range(0, k).Sum(i => 1.0 / (7 - i)), 1e-11);
            d.OrderStatistic(k, 7).Variance.ShouldMatch(Enumerable.Range(0, k).Sum(i => Math.Pow(7 - i, -2)), 1e-11);
        }

        (double x, double y) = (Math.Exp(-0.3), Math.Exp(-1.1));
        d.JointOrderStatisticPdf(2, 5, 7, 0.3, 1.1).ShouldMatch(5040 / 4.0 * (1 - x) * x * Math.Pow(x - y, 2) * Math.Pow(y, 3), 1e-12);
        d.JointOrderStatisticPdf(1, 2, 2, 0, 1).ShouldMatch(2 / Math.E, 1e-12);
        (d.JointOrderStatisticPdf(2, 5, 7, 2, 1), d.JointOrderStatisticPdf(2, 5, 7, -1, 1), d.JointOrderStatisticPdf(1, 3, 3, 1, Infinity)).Should().Be((0, 0, 0));
    }

    [Fact]
    public void Density_and_hazard_take_their_limits_at_the_ends()
    {
        new WeibullDistribution(1, 4).Pdf(0).ShouldMatch(0.25, 1e-12);
        new WeibullDistribution(1, 4).Hazard(Infinity).ShouldMatch(0.25, 1e-12);
        new GretwDistribution(3, 0.5, 2).Pdf(0).ShouldMatch(9 * Math.E / (Math.E - 1), 1e-12);
        new GammaDistribution(3, 2).Hazard(Infinity).ShouldMatch(2, 1e-10);
        new PerksDistribution(1, 2).Hazard(Infinity).ShouldMatch(2, 1e-12);
        new GompertzDistribution(1, 2).Hazard(0).ShouldMatch(2, 1e-12);
        new FlexibleWeibullDistribution(1, 1, 2, 3).Pdf(0).ShouldMatch(3 / Math.E, 1e-12);
        new[] { new WeibullDistribution(0.999, 4).Pdf(0), new WeibullDistribution(1.001, 4).Hazard(Infinity), new VeryFlexibleWeibullDistribution(1, 1).Hazard(Infinity) }
            .Should().OnlyContain(value => value == Infinity);
        new[] { new WeibullDistribution(1.001, 4).Pdf(0), new VeryFlexibleWeibullDistribution(1, 0.01).Hazard(0), new GieiwDistribution(1, 1, 1).Hazard(Infinity), new LognormalDistribution(0, 1).Hazard(Infinity) }
            .Should().OnlyContain(value => value == 0);
    }

    [Fact]
    public void Hazard_stays_finite_where_survival_underflows()
    {
        new GretwDistribution(2, 1.5, 3).Hazard(1e6).ShouldMatch(3000, 1e-13);
        new GieiwDistribution(2, 1, 3).Hazard(1e200).ShouldMatch(6e-200, 1e-15);
        new LognormalDistribution(0, 1e-3).Hazard(Math.E).ShouldMatch((1000 + 1e-3 - 2e-9) / (1e-3 * Math.E), 1e-12);
        new WeibullDistribution(60, 1e6).Cdf(9e5).ShouldMatch(0.00179539664363582, 1e-11);
    }

    [Theory]
    [MemberData(nameof(Specimens.All), MemberType = typeof(Specimens))]
    public void Every_property_ends_with_a_number_over_a_wide_range_of_parameters(string id)
    {
        foreach (IDistribution d in Specimens.Members(id, 6, spread: 3))
        {
            double age = Math.Min(d.Quantile(0.7), 1e6);
            double[] values =
            [
                d.Mean, d.Variance, d.Mode, d.ShannonEntropy(), d.RenyiEntropy(0.7), d.RenyiEntropy(2), d.MomentGeneratingFunction(-1), d.MomentGeneratingFunction(0.01),
                d.MeanResidualLife(age), d.RestrictedMeanLife(age), d.ConditionalReliability(age, 1), d.RestrictedMeanLife(1e-30),
                d.OptimalReplacement(1, 10).CostRate, .. d.DescribeHazard().TurningPoints,
            ];
            values.Should().NotContain(double.NaN, d.ToString());
        }
    }
}
