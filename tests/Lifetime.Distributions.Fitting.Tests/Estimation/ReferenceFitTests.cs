using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

[Trait("Category", "Accuracy")]
public class ReferenceFitTests
{
    private static readonly List<Dictionary<string, string>> Floors = Repository.Table("tests/reference/fits.csv");

    public static TheoryData<string> FloorDataSets => [.. Floors.Select(row => row["dataset"]).Distinct()];

    public static TheoryData<string> ScaleClosed => [.. Families.All.Where(family => family.IsScaleClosed).Select(family => family.Id)];

    [Theory]
    [MemberData(nameof(FloorDataSets))]
    public void Every_family_reaches_its_floor_with_a_truthful_status_and_no_spike(string dataSet)
    {
        LifeData data = DataSets.Get(dataSet).Data;
        var fits = ModelComparison.Rank(data, new() { Families = Families.All }).Fits.ToDictionary(ranked => ranked.Fit.Family, ranked => ranked.Fit);
        foreach (var row in Floors.Where(row => row["dataset"] == dataSet))
        {
            FitResult fit = fits[Families.Get(row["family"])];
            string what = fit.ToString();
            double gain = fit.LogLikelihood - row.Number("loglik");
            gain.Should().BeGreaterThan(row["kind"] == "edge" ? -0.01 : -0.001, what);
            fit.Distribution.LogLikelihood(data).Should().BeApproximately(fit.LogLikelihood, 1e-6, what);
            fit.Status.Should().NotBe(FitStatus.NotConverged, what);
            if (gain < 0.001)
            {
                (fit.Status == FitStatus.Converged).Should().Be(row["kind"] == "interior", what);
            }

            // A spike's density at its failure, times the gap to the nearest other, would be far above any probability.
            double[] times = [.. data.Where(unit => unit.Censoring == Censoring.None).Select(unit => unit.Lower).Distinct()];
            times.Max(t => fit.Distribution.Pdf(t) * times.Where(other => other != t).Min(other => Math.Abs(other - t))).Should().BeLessThan(1, what);
            fit.Distribution.Cdf(times.Max()).Should().BeGreaterThan(fit.Distribution.Cdf(times.Min()), what);
            foreach (Family sub in fit.Family.SubModels.Where(fits.ContainsKey))
            {
                fit.LogLikelihood.Should().BeGreaterThan(fits[sub].LogLikelihood - 1e-7, $"{fit.Family} contains {sub}");
            }
        }
    }

    [Theory]
    [InlineData("gretw", "vinyl-chloride", -109.867 / 2, 0.00025)]
    [InlineData("gieiw", "air-conditioning", -151.348, 0.001)]
    [InlineData("gieiw", "bladder-cancer", -411.1114, 0.0001)]
    [InlineData("gieiw", "aluminium-fatigue", -456.2547, 0.00005)]
    [InlineData("vfwex", "aarset", -238.8697, 0.00005)]
    [InlineData("fw-normalized", "aarset", -204.7226, 0.00005)]
    public void The_four_distributions_reach_their_maxima_on_the_papers_data(string family, string dataSet, double logLikelihood, double lastDigit)
    {
        FitResult fit = Fit(family, dataSet);
        fit.Status.Should().Be(FitStatus.Converged);
        fit.LogLikelihood.Should().BeApproximately(logLikelihood, lastDigit);
    }

    [Fact]
    public void The_VFWEx_papers_log_likelihood_follows_from_its_faulty_density()
    {
        // The listing has θx where the slope of θx − x^−λ has θ.
        var d = new VeryFlexibleWeibullDistribution(theta: 0.0176, lambda: 0.134);
        double Early(double x) => d.Lambda / Math.Pow(x, d.Lambda + 1);
        Times("aarset-51").Sum(x => d.LogPdf(x) + Math.Log(((d.Theta * x) + Early(x)) / (d.Theta + Early(x)))).Should().BeApproximately(-91.66, 0.02);
    }

    [Theory]
    [MemberData(nameof(ScaleClosed))]
    public void Seconds_fit_as_hours_do(string family)
    {
        FitResult hours = Fit(family, "aarset");
        FitResult seconds = MaximumLikelihood.Fit(hours.Family, LifeData.Complete(Times("aarset").Select(t => t * 3600)));
        bool limit = hours.Status == FitStatus.Limit;
        seconds.Status.Should().Be(hours.Status);
        (seconds.LogLikelihood + (50 * Math.Log(3600))).Should().BeApproximately(hours.LogLikelihood, limit ? 1e-3 : 1e-8);
        seconds.Distribution.Quantile(0.8).ShouldMatch(3600 * hours.Distribution.Quantile(0.8), limit ? 1e-3 : 1e-7);
    }

    [Fact]
    public void Estimates_that_underflow_are_given_for_another_time_unit()
    {
        Fit("fw-normalized", "aarset").TimeUnit.Should().Be(1);
        FitResult fit = MaximumLikelihood.Fit(Families.FwNormalized, LifeData.Complete(Times("aarset").Select(t => t * 3600)));
        fit.TimeUnit.Should().BeGreaterThan(1);
        fit.Estimates[2].ShouldMatch(70.2009487, 1e-6);
        fit.Family.Create([.. fit.Estimates]).Cdf(3e5 / fit.TimeUnit).ShouldMatch(fit.Distribution.Cdf(3e5), 1e-12);
        fit.Warnings.Should().Contain(warning => warning.Contains("would not fit in a double"));
        fit.Parameters.Should().OnlyContain(parameter => parameter.StandardError > 0);
    }

    [Theory]
    [InlineData("modified-weibull", "bladder-cancer", FitStatus.Boundary, "weibull", "lambda = 0")]
    [InlineData("additive-weibull", "bladder-cancer", FitStatus.Boundary, "weibull", "No regular maximum")]
    [InlineData("fw-normalized", "bladder-cancer", FitStatus.Boundary, "fw-normalized-one-term", "is local")]
    [InlineData("transmuted-weibull", "bladder-cancer", FitStatus.Boundary, null, "lambda = -1")]
    [InlineData("exponentiated-weibull", "aarset", FitStatus.Limit, null, "shape grows and power falls toward 0")]
    [InlineData("gieiw", "aarset", FitStatus.Limit, null, "gamma grows")]
    [InlineData("perks", "vinyl-chloride", FitStatus.Limit, "exponential", "alpha grows")]
    [InlineData("additive-weibull", "air-conditioning", FitStatus.Converged, null, "rests on only")]
    [InlineData("vfwex", "aarset", FitStatus.Converged, null, "change of time unit")]
    [InlineData("fw", "aarset", FitStatus.Converged, null, "use fw-normalized")]
    public void A_fit_says_what_kind_of_point_it_is(string family, string dataSet, FitStatus status, string? reducesTo, string words)
    {
        FitResult fit = Fit(family, dataSet);
        (fit.Status, fit.ReducesTo?.Id).Should().Be((status, reducesTo));
        fit.ToString().Should().Contain(words);
        if (status == FitStatus.Limit)
        {
            fit.Parameters.Should().OnlyContain(parameter => parameter.StandardError == null);
            fit.Invoking(f => f.WaldInterval(Quantity.BLife(10))).Should().Throw<InvalidOperationException>().WithMessage("*Limit*");
        }
    }

    [Fact]
    public void A_finite_limit_is_not_called_unbounded() => Fit("gretw", "aarset").Warnings.Should().NotContain(warning => warning.Contains("without bound"));

    [Fact]
    public void A_steep_term_on_many_failures_is_not_warned_of() =>
        Fit("fw-normalized", "aarset").Warnings.Should().NotContain(warning => warning.Contains("rests on"));

    [Fact]
    public void Censored_fits_and_regressions_match_survreg()
    {
        foreach (var row in Repository.Table("tests/reference/survreg.csv"))
        {
            LifeDataSet set = DataSets.Get(row["dataset"]);
            Family family = Families.Get(row["family"]);
            bool regression = row["covariates"] != "";
            FittedModel fit = regression
                ? Regression.Fit(family, set.Data, [Covariate.Arrhenius("temperature", set.Covariates["temperature"])])
                : MaximumLikelihood.Fit(family, set.Data);

            // survreg's intercept is the location where 1000/T is 0, and its first row is at 150 °C.
            bool lognormal = family == Families.Lognormal;
            Quantity At(Quantity quantity, double celsius) => regression ? quantity.At(Condition.Of("temperature", celsius)) : quantity;
            Quantity[] quantities =
            [
                At(Quantity.Of("intercept", d => lognormal ? d.Parameters[0] : Math.Log(d.Parameters[1]), QuantityRange.Real), 1e300),
                .. regression ? [Quantity.Parameter("temperature")] : Array.Empty<Quantity>(),
                At(Quantity.Of("log sigma", d => lognormal ? Math.Log(d.Parameters[1]) : -Math.Log(d.Parameters[0]), QuantityRange.Real), 150),
            ];
            string what = $"{family} on {set}";
            fit.LogLikelihood.ShouldMatch(row.Number("loglik"), 1e-8, what);
            foreach (var (quantity, estimate, error) in quantities.Zip([.. row.Numbers("coefficients"), row.Number("log_sigma")], row.Numbers("standard_errors")))
            {
                fit.Estimate(quantity).ShouldMatch(estimate, 1e-5, $"{quantity} of {what}");
                fit.StandardError(quantity).Value.ShouldMatch(error, 1e-5, $"error of {quantity} of {what}");
            }

            Quantity b10 = At(Quantity.BLife(10), 150);
            fit.Estimate(b10).ShouldMatch(Math.Exp(row.Number("log_b10_first_row")), 1e-5, what);
            (fit.StandardError(b10).Value / fit.Estimate(b10)).ShouldMatch(row.Number("log_b10_se"), 1e-5, what);
            ParameterEstimate spread = fit.Parameters[lognormal ? 1 : 0];
            (spread.StandardError.Value / spread.Value).ShouldMatch(row.Numbers("standard_errors")[^1], 1e-5, what);
        }
    }

    [Fact]
    public void Weibull_hard_cases_get_their_answers()
    {
        var cases = Repository.Table("tests/reference/hard-cases/expected.csv").Where(row => row["weibull_shape"] != "").ToList();
        cases.Should().HaveCount(7);
        foreach (var row in cases)
        {
            FitResult fit = MaximumLikelihood.Fit(Families.Weibull, HardCase(row["case"]));
            fit.Status.Should().Be(FitStatus.Converged);
            fit.Estimates[0].ShouldMatch(row.Number("weibull_shape"), 1e-6, row["case"]);
            fit.Estimates[1].ShouldMatch(row.Number("weibull_scale"), 1e-6, row["case"]);
        }
    }

    [Theory]
    [InlineData("only-failure-is-last", "*grows without bound*shape*")]
    [InlineData("all-equal", "*Every time is the same*")]
    [InlineData("failure-at-zero", "Row 1 (index 0)*left-censored*")]
    public void Weibull_hard_cases_without_an_estimate_are_refused(string name, string message)
    {
        FluentActions.Invoking(() => MaximumLikelihood.Fit(Families.Weibull, HardCase(name))).Should().Throw<FitException>().WithMessage(message);
        MaximumLikelihood.TryFit(Families.Weibull, HardCase(name), out FitResult fit, out string reason).Should().BeFalse();
        fit.Should().BeNull();
        reason.Should().Match(message);
    }
}
