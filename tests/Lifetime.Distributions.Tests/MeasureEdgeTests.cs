namespace Lifetime.Distributions.Tests;

public class MeasureEdgeTests
{
    private static readonly FlexibleWeibullDistribution Fw = new(alpha: 1, beta: 0.5, gamma: 2, theta: 0.3);

    [Fact]
    public void A_density_that_only_falls_has_its_mode_at_zero() => new GompertzDistribution(shape: 1, rate: 2).Mode.Should().Be(0);

    [Theory]
    [InlineData(-4)]
    [InlineData(-5)]
    [InlineData(-9)]
    public void Log_logistic_moments_diverge_from_minus_the_shape_down(double order) =>
        new LoglogisticDistribution(4, 2).RawMoment(order).Should().Be(double.PositiveInfinity);

    [Fact]
    public void A_mass_at_zero_makes_negative_moments_infinite() => Fw.RawMoment(-0.5).Should().Be(double.PositiveInfinity);

    [Fact]
    public void Generating_functions_count_the_mass_at_zero()
    {
        // By parts, M(−1) = 1 − ∫ e^−x S(x) dx.
        double area = MathNet.Numerics.Integration.SimpsonRule.IntegrateComposite(x => Math.Exp(-x - Math.Exp((0.5 * x * x) + (0.3 * x))), 0, 4, 4000);
        Fw.MomentGeneratingFunction(-1).ShouldMatch(1 - area, 1e-10);
        Fw.ProbabilityGeneratingFunction(0).ShouldMatch(1 - (1 / Math.E), 1e-14);
    }

    [Fact]
    public void The_Renyi_entropy_of_order_one_is_Shannons() => new ExponentialDistribution(4).RenyiEntropy(1).ShouldMatch(1 - Math.Log(4), 1e-13);

    [Fact]
    public void A_joint_density_needs_two_different_ranks() =>
        Fw.Invoking(d => d.JointOrderStatisticPdf(3, 3, 5, 1, 2)).Should().Throw<ArgumentOutOfRangeException>().WithMessage("i is 3*");

    [Fact]
    public void The_mean_residual_life_at_a_great_age_allows_for_the_rising_hazard()
    {
        // It is e^(a²)·erfc(a)·√π/2, here by its asymptotic series.
        const double Age = 400;
        new WeibullDistribution(2, 1).MeanResidualLife(Age).ShouldMatch((1 - (0.5 / (Age * Age)) + (0.75 / Math.Pow(Age, 4))) / (2 * Age), 1e-9);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.02)]
    public void Replacement_takes_the_cheaper_of_two_local_minima(double weak)
    {
        // The cost rate dips before each of the two waves of failures.
        const double Step = 1e-4;
        double Survival(double age) => (weak * Math.Exp(-Math.Pow(age, 20))) + ((1 - weak) * Math.Exp(-Math.Pow(age / 3, 20)));
        (double Rate, double Age) best = (double.PositiveInfinity, 0);
        for (double age = Step, area = 0; age < 4; age += Step)
        {
            area += Step * Survival(age - (Step / 2));
            double rate = (10 - (9 * Survival(age))) / area;
            best = rate < best.Rate ? (rate, age) : best;
        }

        ReplacementPolicy policy = new WeibullDistribution(20, 1).Mixture(new WeibullDistribution(20, 3), weak).OptimalReplacement(1, 10);
        policy.Age.Should().BeApproximately(best.Age, Step);
        policy.CostRate.ShouldMatch(best.Rate, 1e-6);
    }
}
