using Lifetime.Distributions.Numerics;

namespace Lifetime.Distributions.Tests;

public class ContractTests
{
    private static readonly GretwDistribution Gretw = new(alpha: 0.8794, beta: 0.7273, theta: 2.1017);

    [Fact]
    public void Bad_arguments_are_named_with_their_value()
    {
        double[] buffer = [0.5, 0.5, 1.5, 0.5];
        (Action Call, string Message)[] cases =
        [
            (() => _ = new GretwDistribution(1, -2, 1), "*beta (index 1) is -2*above 0*"),
            (() => _ = new WeibullDistribution(double.NaN, 1), "*shape (index 0) is NaN*"),
            (() => _ = new LognormalDistribution(double.PositiveInfinity, 1), "*mu*finite*"),
            (() => _ = new TransmutedWeibullDistribution(1, 1, 1.01), "*lambda*[-1, 1]*"),
            (() => _ = new LinearFailureRateDistribution(0, 0), "*both 0*"),
            (() => _ = new GeneralizedLinearFailureRateDistribution(1, 0, 0), "*both 0*"),
            (() => Families.Gieiw.Create(1, 2), "*takes 3 parameters (alpha, beta, gamma), but 2*"),
            (() => Gretw.Mixture(Gretw, 1), "*weight*(0, 1)*"),
            (() => Gretw.LimitedFailure(0), "*fraction*(0, 1]*"),
            (() => Gretw.Quantile(1.5), "p is 1.5*"),
            (() => Gretw.InverseSurvival(double.NaN), "s is NaN*"),
            (() => Gretw.Quantile(buffer, buffer), "*index 2 is 1.5*"),
            (() => Gretw.Pdf(buffer, new double[3]), "*4 arguments*3 results*"),
            (() => Gretw.Cdf(buffer.AsSpan(0, 3), buffer.AsSpan(1, 3)), "*overlap*"),
            (() => Gretw.VermaEntropy(2, 2), "delta is 2*"),
            (() => Gretw.OrderStatistic(4, 3), "k is 4*"),
            (() => Gretw.BLife(101), "percent is 101*"),
            (() => Gretw.ExpectedFailures([1, -1], 1), "*index 1 is -1*"),
            (() => Gretw.OptimalReplacement(0, 1), "preventiveCost is 0*"),
            (() => Families.Get("wiebull"), "*no family 'wiebull'*nearest are: weibull,*"),
            (() => Families.Get("GIEIWD"), "*nearest are: gieiw,*"),
            (() => Families.Get("mixture(weibull)"), "*no transform 'mixture' of one family*"),
            (() => Families.Get("power(weibull"), "*closing bracket*"),
        ];
        cases.Should().AllSatisfy(bad => bad.Call.Should().Throw<ArgumentException>().WithMessage(bad.Message));
        buffer.Should().Equal(0.5, 0.5, 1.5, 0.5);
    }

    [Fact]
    public void Each_family_creates_its_own_class_with_named_parameters()
    {
        foreach (Family family in Families.All)
        {
            double[] values = Specimens.Parameters(family, new Random(1));
            IDistribution d = family.Create(values);
            d.GetType().Name.Should().EndWith("Distribution");
            d.GetType().GetConstructors().Single().GetParameters().Select(parameter => parameter.Name).Should().Equal(family.Parameters.Select(parameter => parameter.Name));
            family.Parameters.Select(parameter => (double)d.GetType().GetProperty(char.ToUpperInvariant(parameter.Name[0]) + parameter.Name[1..]).GetValue(d)).Should().Equal(values);
            values[0] = -1;
            d.Parameters[0].Should().NotBe(-1);
        }
    }

    [Fact]
    public void A_derived_familys_id_finds_it_again()
    {
        Family family = Families.Weibull.Threshold().Mixture(Families.Gretw.Power().Power());
        Families.Get(family.Id).Should().BeSameAs(family);
        family.Parameters.Select(parameter => parameter.Name).Should().Equal("shape1", "scale1", "threshold1", "alpha2", "beta2", "theta2", "power2", "power22", "weight");
        Families.Get(" Cure( Weibull ) ").Id.Should().Be("limited-failure(weibull)");
        Families.All.Select(known => known.Id).Select(Families.Get).Should().Equal(Families.All);
        Families.TryGet("nope", out _).Should().BeFalse();
    }

    [Fact]
    public void Transforms_of_any_distribution_follow_their_definitions()
    {
        (IDistribution a, IDistribution b) = (new GammaDistribution(2, 1), new LognormalDistribution(0, 1));
        (double g, double other) = (1 - (2.3 * Math.Exp(-1.3)), MathNet.Numerics.Distributions.Normal.CDF(0, 1, Math.Log(1.3)));
        (IDistribution Law, double Cdf)[] cases =
        [
            (a.Power(2.5), Math.Pow(g, 2.5)),
            (a.ProportionalHazards(3), 1 - Math.Pow(1 - g, 3)),
            (a.Kumaraswamy(2, 3), 1 - Math.Pow(1 - (g * g), 3)),
            (a.Beta(2, 2), g * g * (3 - (2 * g))),
            (a.Transmuted(0.4), (1.4 * g) - (0.4 * g * g)),
            (a.Transmuted(1), g * (2 - g)),
            (a.Transmuted(-1), g * g),
            (a.ReverseExponential(2), 1 - ((Math.Exp(1 - (g * g)) - 1) / (Math.E - 1))),
            (a.LimitedFailure(0.3), 0.3 * g),
            (a.TimeScaled(1.3), 1 - (2 / Math.E)),
            (a.Threshold(0.3), 1 - (2 / Math.E)),
            (a.Threshold(2), 0),
            (a.CompetingRisks(b), 1 - ((1 - g) * (1 - other))),
            (a.Mixture(b, 0.2), (0.2 * g) + (0.8 * other)),
        ];
        cases.Should().AllSatisfy(expected => expected.Law.Cdf(1.3).ShouldMatch(expected.Cdf, 1e-13, expected.Law.ToString()));
        a.Threshold(2).Power(3).TimeScaled(5).Quantile(0).ShouldMatch(10, 1e-15);
        new ExponentialDistribution(1).Transmuted(1).Hazard(1e4).ShouldMatch(2, 1e-10);
        new WeibullDistribution(0.7, 1).Threshold(1e9).ShannonEntropy().ShouldMatch(new WeibullDistribution(0.7, 1).ShannonEntropy(), 1e-12);
    }

    [Fact]
    public void Batches_allocate_nothing()
    {
        double[] values = [.. Enumerable.Range(1, 5000).Select(i => i / 5001.0)];
        var results = new double[values.Length];
        var random = new Random(1);
        foreach (IDistribution d in new IDistribution[] { Gretw, new VeryFlexibleWeibullDistribution(1, 1), new GammaDistribution(2, 1) })
        {
            Run();
            long before = GC.GetAllocatedBytesForCurrentThread();
            Run();
            (GC.GetAllocatedBytesForCurrentThread() - before).Should().Be(0, d.Family.Id);

            void Run()
            {
                d.Pdf(values, results);
                d.Hazard(values, results);
                d.Quantile(values, results);
                d.Sample(random, results);
            }
        }
    }

    [Fact]
    [Trait("Category", "Accuracy")]
    public void Much_used_single_calls_keep_every_digit_on_any_thread()
    {
        // Enough calls for the tape to be compiled to machine code, on a family that no other test has warmed.
        IDistribution d = Gretw.Transmuted(0.3).Kumaraswamy(2, 0.5);
        double[] first = [.. Enumerable.Range(0, 50).Select(i => d.Hazard(Math.Exp(i - 25)))];
        ParallelEnumerable.Range(0, 40_000).All(i => d.Hazard(Math.Exp((i % 50) - 25)) == first[i % 50]).Should().BeTrue();
    }

    [Fact]
    [Trait("Category", "Accuracy")]
    public void Vector_exp_and_log_match_the_runtimes_over_the_whole_range()
    {
        var random = new Random(1);
        double[] exponents = [double.NaN, double.NegativeInfinity, double.PositiveInfinity, 0, 709.78, 709.79, -745, -746, .. Enumerable.Range(0, 4000).Select(i => (random.NextDouble() - 0.5) * (i % 2 == 0 ? 1480 : 3))];
        double[] positives = [-1, .. exponents.Select(Math.Exp)];
        Check(Term.Exp, Math.Exp, exponents);
        Check(Term.Log, Math.Log, positives);
        Check(Term.Log1p, MathNet.Numerics.SpecialFunctions.Log1p, [.. positives.Where(x => x is >= 0 and < 1e300), -0.3, -1e-20]);
        Check(Term.Expm1, x => Math.Abs(x) < 1 ? 2 * Math.Sinh(x / 2) * Math.Exp(x / 2) : Math.Exp(x) - 1, [.. exponents, 1e-20, -1e-300]);
        Elementary.Log1mExp(-1e-300).ShouldMatch(Math.Log(1e-300), 1e-15);
        Elementary.Log1mExp(-700).ShouldMatch(-Math.Exp(-700), 1e-15);

        static void Check(Func<Term, Term> formula, Func<double, double> expected, double[] arguments) =>
            ((Batch)Evaluation.BoundTape.Of(formula).Map).Of(arguments).Should().Equal(
                arguments.Select(expected), (a, b) => a.Equals(b) || Math.Abs(a - b) <= (6e-16 * Math.Abs(b)) + double.Epsilon);
    }
}
