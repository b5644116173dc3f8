using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class ComparisonTests
{
    private static readonly LifeData Bladder = DataSets.Get("bladder-cancer").Data;

    [Fact]
    public void Differences_and_weights_follow_from_the_reference_likelihoods()
    {
        Family[] families = [Families.Weibull, Families.Gretw, Families.Loglogistic];
        Ranking ranking = ModelComparison.Rank(Bladder, new() { Families = families });
        double[] aic = [6 + 820.90008, 4 + 822.91508, 4 + 828.17376];
        ranking.Fits.Select(ranked => ranked.Fit.Family).Should().Equal(Families.Gretw, Families.Loglogistic, Families.Weibull);
        foreach ((RankedFit<FitResult> ranked, double expected) in ranking.Fits.Zip(aic))
        {
            ranked.Difference.Should().BeApproximately(expected - aic[0], 1e-4);
            ranked.Weight.ShouldMatch(Math.Exp((aic[0] - expected) / 2) / aic.Sum(other => Math.Exp((aic[0] - other) / 2)), 1e-4);
        }

        ranking.Verdict.Should().Contain("too close to tell apart").And.EndWith("gretw, loglogistic.");
        ModelComparison.Rank(Bladder, new() { Families = families, Criterion = Criterion.Bic }).Verdict.Should().Be("loglogistic is best by BIC, 2.8 ahead of gretw.");
        ModelComparison.Rank(Bladder, new() { Families = families, Criterion = Criterion.Hqic }).Fits[0].Score.Should().BeApproximately(822.91508 + (4 * Math.Log(Math.Log(128))), 1e-4);
        ModelComparison.Rank(Bladder, new() { Families = families, Criterion = Criterion.Aicc }).Fits[0].Score.Should().BeApproximately(aic[1] + (12 / 125.0), 1e-4);
    }

    [Fact]
    public void The_default_set_leaves_out_masses_at_zero_and_matches_single_fits()
    {
        Ranking ranking = ModelComparison.Rank(Bladder);
        Families.All.Except(ranking.Fits.Select(ranked => ranked.Fit.Family)).Should().Equal(Families.Fw, Families.ExponentialFwex);
        ranking.ToTable().ToCsv().Should().Be(ModelComparison.Rank(Bladder, new() { MaxThreads = 1 }).ToTable().ToCsv());
        ranking.Fits.Should().OnlyContain(ranked => ranked.Fit.LogLikelihood == MaximumLikelihood.Fit(ranked.Fit.Family, Bladder, null, default).LogLikelihood);
        ranking.ToString().Should().MatchRegex("modified-weibull .* Boundary +reduces to weibull");
    }

    [Fact]
    public void A_family_without_an_estimate_is_listed_with_its_reason()
    {
        Ranking ranking = ModelComparison.Rank(LifeData.Complete([2, 3, 5]), new() { Criterion = Criterion.Aicc });
        ranking.Failures.Select(failed => failed.Family).Should().BeEquivalentTo(Families.All.Where(family => family.Parameters.Count > 3 && !family.HasMassAtZero));
        ranking.Fits.Sum(ranked => ranked.Weight).ShouldMatch(1, 1e-12);
        ranking.ToString().Should().Contain("NoEstimate").And.NotContain("NaN");
        ModelComparison.Rank(LifeData.RightCensored([1], [false])).Invoking(none => none.Best).Should().Throw<FitException>().WithMessage("*no failures*");
    }

    [Fact]
    public void Regressions_rank_by_survregs_likelihoods()
    {
        LifeDataSet motors = DataSets.Get("motor-insulation");
        Ranking<RegressionResult> ranking = ModelComparison.RankRegressions(
            motors.Data, [Covariate.Arrhenius("temperature", motors.Covariates["temperature"])], options: new() { Families = [Families.Lognormal, Families.Weibull, Families.Loglogistic] });
        ranking.Fits.Select(ranked => ranked.Score).Should().Equal([6 + 292.508592, 6 + 294.07894, 6 + 297.074612], (a, b) => Math.Abs(a - b) < 1e-5);
        ranking.Best.Coefficients[0].Value.ShouldMatch(9.72387903, 1e-7);
    }

    [Fact]
    public void A_regular_likelihood_ratio_has_the_chi_square_p_value()
    {
        LikelihoodRatioTest test = LikelihoodRatioTest.Of(Fit("exponential", "bladder-cancer"), Fit("exponentiated-weibull", "bladder-cancer"));
        test.Statistic.Should().BeApproximately(2 * (414.34190 - 410.68012), 1e-4);
        (test.DegreesOfFreedom, test.Warning).Should().Be((2, null));
        test.PValue.ShouldMatch(Math.Exp(410.68012 - 414.34190), 1e-4);
    }

    [Fact]
    public void A_boundary_halves_the_p_value_and_a_merge_is_warned_of()
    {
        double half = MathNet.Numerics.SpecialFunctions.Erfc(Math.Sqrt(241.08960 - 238.06362)) / 2;
        FitResult larger = Fit("linear-failure-rate", "aarset");
        LikelihoodRatioTest.Of(Fit("exponential", "aarset"), larger).PValue.ShouldMatch(half, 1e-4);
        LikelihoodRatioTest.Of(MaximumLikelihood.Fit(larger.Family, larger.Data, Holding(("beta", 0))), larger).PValue.ShouldMatch(half, 1e-4);
        LikelihoodRatioTest.Of(Fit("weibull", "bladder-cancer"), Fit("modified-weibull", "bladder-cancer")).PValue.Should().Be(1);
        LikelihoodRatioTest.Of(Fit("weibull", "aarset"), Fit("additive-weibull", "aarset")).Warning.Should().Contain("does not hold");
    }

    [Fact]
    public void Covariates_nest_and_unrelated_fits_do_not()
    {
        LifeDataSet motors = DataSets.Get("motor-insulation");
        FitResult plain = Fit("weibull", "motor-insulation");
        RegressionResult heated = Regression.Fit(Families.Weibull, motors.Data, [Covariate.Arrhenius("temperature", motors.Covariates["temperature"])]);
        LikelihoodRatioTest.Of(plain, heated).Statistic.ShouldMatch(2 * (-146.254296 - plain.LogLikelihood), 1e-6);
        FluentActions.Invoking(() => LikelihoodRatioTest.Of(heated, plain)).Should().Throw<ArgumentException>().WithMessage("*not nested*");
        FluentActions.Invoking(() => LikelihoodRatioTest.Of(Fit("weibull", "aarset"), Fit("gretw", "aarset"))).Should().Throw<ArgumentException>().WithMessage("*not nested*");
        FluentActions.Invoking(() => LikelihoodRatioTest.Of(Fit("exponential", "aarset"), plain)).Should().Throw<ArgumentException>().WithMessage("*different data*");
    }

    [Fact]
    public void Tables_keep_text_as_text_in_every_format()
    {
        var table = new ResultTable(["name", "x"], [["=a_b|c,\"d\"\u001b", 1.23456789e-20], ["50% {&}", default]]);
        table.ToText().Should().Be("name                        x\n=a_b|c,\"d\"\\u001B  1.23457e-20\n50% {&}\n");
        table.ToMarkdown().Should().Be("| name | x |\n| --- | ---: |\n| =a\\_b\\|c,\"d\"\\\\u001B | 1.23457e-20 |\n| 50% {\\&} |  |\n");
        table.ToCsv().Should().Be("name,x\n\"'=a_b|c,\"\"d\"\"\\u001B\",1.23456789E-20\n50% {&},\n");
        table.ToLatex().Should().StartWith("\\begin{tabular}{lr}").And.Contain(@"$1.23457 \times 10^{-20}$").And.Contain(@"50\% \{\&\} &  \\").And.Contain(@"=a\_b\textbar{}c");
    }
}
