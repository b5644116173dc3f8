namespace Lifetime.Distributions.Tests;

public class ReliabilityTests
{
    private static readonly WeibullDistribution Wearing = new(2, 100);

    [Fact]
    public void B_lives_and_conditional_reliability_follow_the_Weibull_formula()
    {
        Wearing.BLife(10).ShouldMatch(100 * Math.Sqrt(-Math.Log(0.9)), 1e-14);
        Wearing.ConditionalReliability(50, 30).ShouldMatch(Math.Exp(0.25 - 0.64), 1e-14);
        Wearing.ConditionalReliability(1e9, 1e-5).ShouldMatch(Math.Exp(-2), 1e-12);
        Wearing.ExpectedFailures([0, 50, 50], 30).ShouldMatch(3 - Math.Exp(-0.09) - (2 * Math.Exp(-0.39)), 1e-13);
        Wearing.ExpectedFailures([50], 1e-12).ShouldMatch(1e-14, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(2000)]
    [InlineData(1e7)]
    public void The_mean_residual_life_of_a_gamma_law_has_its_closed_form(double age) =>
        new GammaDistribution(2, 1).MeanResidualLife(age).ShouldMatch((2 + age) / (1 + age), 1e-9);

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(2)]
    [InlineData(1e9)]
    public void The_restricted_mean_is_the_area_under_the_survival_curve(double horizon)
    {
        double area = horizon < 1e-6 ? horizon * (1 - (horizon / 2)) : 1 - Math.Exp(-horizon);
        new ExponentialDistribution(1).RestrictedMeanLife(horizon).ShouldMatch(area, 1e-11);
        new ExponentialDistribution(1).LimitedFailure(0.25).RestrictedMeanLife(horizon).ShouldMatch((0.75 * horizon) + (0.25 * area), 1e-11);
    }

    [Fact]
    public void Hazard_shapes_and_turning_points_are_those_of_the_formulas()
    {
        (IDistribution Law, HazardShape Shape, double[] Turns)[] cases =
        [
            (new ExponentialDistribution(3), HazardShape.Constant, []),
            (Wearing, HazardShape.Increasing, []),
            (new GeneralizedExponentialDistribution(3, 1), HazardShape.Increasing, []),
            (new GammaDistribution(0.5, 1), HazardShape.Decreasing, []),
            (new ModifiedWeibullDistribution(0.06, 0.36, 0.02), HazardShape.Bathtub, [(0.6 - 0.36) / 0.02]),
            (new LoglogisticDistribution(3, 5), HazardShape.Unimodal, [5 * Math.Cbrt(2)]),
            (new LoglogisticDistribution(3, 5).Threshold(1e6), HazardShape.Unimodal, [1e6 + (5 * Math.Cbrt(2))]),

            // Bebbington, Lai and Zitikis: the hazard turns where (αx² + β)² = 2βx, which for these parameters has the root 1.
            (new FwexDistribution(0.5, 0.5), HazardShape.Other, [0.2955977425220848, 1]),
        ];
        foreach ((IDistribution law, HazardShape shape, double[] turns) in cases)
        {
            HazardProfile profile = law.DescribeHazard();
            profile.Shape.Should().Be(shape, law.ToString());
            profile.TurningPoints.Should().Equal(turns, (a, b) => Math.Abs((a / b) - 1) < 1e-10);
        }

        new VeryFlexibleWeibullDistribution(0.0176, 0.134).DescribeHazard().Shape.Should().Be(HazardShape.Other, "its hazard starts at 0, so it is never a true bathtub");
        new NormalizedFlexibleWeibullDistribution(0.60254, 1.306e-136, 70.201, 0.057876).DescribeHazard().Shape.Should().Be(HazardShape.Bathtub);
    }

    [Fact]
    public void The_optimal_replacement_age_minimizes_the_cost_rate()
    {
        // For a Rayleigh law the area under S is an error function.
        static double Cost(double age) => (1 + (4 * (1 - Math.Exp(-age * age / 1e4)))) / (50 * Math.Sqrt(Math.PI) * MathNet.Numerics.SpecialFunctions.Erf(age / 100));
        double best = MathNet.Numerics.RootFinding.Bisection.FindRoot(age => (8 * age / 1e4) - Cost(age), 10, 200, 1e-12);
        ReplacementPolicy policy = Wearing.OptimalReplacement(preventiveCost: 1, failureCost: 5);
        policy.Age.ShouldMatch(best, 1e-8);
        policy.CostRate.ShouldMatch(Cost(best), 1e-10);
        policy.RunToFailureCostRate.ShouldMatch(5 / (50 * Math.Sqrt(Math.PI)), 1e-12);
        new ExponentialDistribution(1).Threshold(3).OptimalReplacement(1, 5).Age.ShouldMatch(3, 1e-8);
    }

    [Fact]
    public void Replacement_never_pays_without_wear_out_or_a_saving()
    {
        ReplacementPolicy[] policies =
        [
            new ExponentialDistribution(1).OptimalReplacement(1, 100),
            new WeibullDistribution(0.7, 1).OptimalReplacement(1, 100),
            new LognormalDistribution(0, 1).OptimalReplacement(1, 5),
            new GammaDistribution(2, 1).OptimalReplacement(1, 1.9),
            Wearing.OptimalReplacement(5, 5),
            Wearing.LimitedFailure(0.5).OptimalReplacement(1, 100),
        ];
        policies.Should().OnlyContain(policy => policy.Never && policy.CostRate == policy.RunToFailureCostRate);
    }

    [Fact]
    public void The_MathNet_adapter_agrees_with_MathNets_own_Weibull()
    {
        var theirs = new MathNet.Numerics.Distributions.Weibull(2, 100);
        var ours = Wearing.ToMathNet(new Random(1));
        double[] Values(MathNet.Numerics.Distributions.IContinuousDistribution d) =>
            [d.Mean, d.Variance, d.StdDev, d.Skewness, d.Entropy, d.Median, d.Mode, d.Density(70), d.DensityLn(70), d.CumulativeDistribution(70), d.Minimum, d.Maximum];
        Values(ours).Should().Equal(Values(theirs), (a, b) => a == b || Math.Abs((a / b) - 1) < 1e-10);
        var random = new Random(1);
        ours.Samples().Take(3).Should().Equal(Wearing.Sample(random), Wearing.Sample(random), Wearing.Sample(random));
    }
}
