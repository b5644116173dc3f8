using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class LikelihoodTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly ExponentialDistribution UnitRate = new(1);

    [Fact]
    public void The_exponential_fit_has_its_textbook_closed_form()
    {
        FitResult fit = MaximumLikelihood.Fit(Families.Exponential, LifeData.RightCensored([2, 3, 5, 10, 20], [true, true, false, true, false]));
        double l = (3 * Math.Log(3 / 40.0)) - 3;
        fit.Estimates[0].ShouldMatch(3 / 40.0, 1e-11);
        fit.LogLikelihood.ShouldMatch(l, 1e-13);
        fit.Parameters[0].StandardError.Value.ShouldMatch(Math.Sqrt(3) / 40, 1e-6);
        fit.Aic.ShouldMatch(2 - (2 * l), 1e-13);
        fit.Aicc.ShouldMatch(2 - (2 * l) + (4 / 3.0), 1e-13);
        fit.Bic.ShouldMatch(Math.Log(5) - (2 * l), 1e-13);
        fit.Hqic.ShouldMatch((2 * Math.Log(Math.Log(5))) - (2 * l), 1e-13);
    }

    [Fact]
    public void A_row_with_a_count_equals_that_many_rows()
    {
        LifeData counted = DataSets.Get("turbine-part-cracks").Data;
        FitResult one = MaximumLikelihood.Fit(Families.Lognormal, counted);
        FitResult many = MaximumLikelihood.Fit(Families.Lognormal, LifeData.FromRows(counted.SelectMany(row => Enumerable.Repeat(row with { Count = 1 }, row.Count))));
        many.Bic.ShouldMatch(one.Bic, 1e-13);
        many.Estimates[1].ShouldMatch(one.Estimates[1], 1e-10);
        many.GetCovariance()[0, 1].ShouldMatch(one.GetCovariance()[0, 1], 1e-5);
    }

    [Theory]
    [InlineData(3, Infinity, 1, 5, 3, 5)]
    [InlineData(0, 2, 1, 5, 1, 2)]
    [InlineData(0.5, 7, 1, Infinity, 1, 7)]
    [InlineData(2, 9, 0, 4, 2, 4)]
    [InlineData(2, 3, 1, 4, 2, 3)]
    public void A_censored_and_truncated_row_has_the_probability_inside_its_window(double lower, double upper, double entry, double cutoff, double from, double to)
    {
        LifeData data = LifeData.Intervals([lower], [upper]).WithEntry([entry]).WithCutoff([cutoff]);
        MaximumLikelihood.LogLikelihood(UnitRate, data)
            .ShouldMatch(Math.Log((Math.Exp(-from) - Math.Exp(-to)) / (Math.Exp(-entry) - Math.Exp(-cutoff))), 1e-13);
    }

    [Theory]
    [InlineData(1e-200, 3e-200, -459.8238714182492)] // ln 2e-200
    [InlineData(2000, 2001, -2000.4586751453871)] // −2000 + ln(1 − 1/e)
    [InlineData(1, 1.0000000000009095, -28.725887222398268)] // −1 − 40 ln 2 − 2^−41
    public void Interval_probabilities_keep_their_digits_in_both_tails(double lower, double upper, double expected) =>
        MaximumLikelihood.LogLikelihood(UnitRate, LifeData.Intervals([lower], [upper])).ShouldMatch(expected, 1e-14);

    [Theory]
    [InlineData("weibull", 2.0, 10.0)]
    [InlineData("lognormal", 2.0, 0.5)]
    [InlineData("gretw", 0.05, 1.5, 2.0)]
    public void Fits_to_truncated_data_recover_the_parameters(string id, params double[] parameters)
    {
        var random = new Random(3);
        IDistribution truth = Families.Get(id).Create(parameters);
        IEnumerable<LifeRow> rows = truth.Draw(20_000, random)
            .Select(t => LifeRow.Failure(t) with { Entry = 8 * random.NextDouble(), Cutoff = random.Next(2) == 0 ? Infinity : 9 + (6 * random.NextDouble()) })
            .Where(row => row.Lower > row.Entry && row.Lower < row.Cutoff);
        MaximumLikelihood.Fit(truth.Family, LifeData.FromRows(rows)).ShouldRecover(parameters);
    }

    [Fact]
    public void A_given_distribution_has_a_log_likelihood_even_where_a_row_is_impossible()
    {
        LifeData data = LifeData.RightCensored([1, 2, 4], [true, true, false]);
        MaximumLikelihood.LogLikelihood(UnitRate, data).ShouldMatch(-7, 1e-15);
        MaximumLikelihood.Fit(Families.Exponential, data, Holding(("rate", 1))).Aic.ShouldMatch(14, 1e-14);
        MaximumLikelihood.LogLikelihood(UnitRate.Threshold(3), data).Should().Be(double.NegativeInfinity);
        FluentActions.Invoking(() => MaximumLikelihood.LogLikelihood(UnitRate, LifeData.Complete([2e9]).WithEntry([1e9]))).Should().Throw<FitException>().WithMessage("*window*");
    }

    [Fact]
    public void A_fixed_shape_gives_the_closed_form_scale()
    {
        double[] times = Times("aarset");
        FitResult fit = MaximumLikelihood.Fit(Families.Weibull, LifeData.Complete(times), Holding(("Shape", 3)));
        fit.Estimates[1].ShouldMatch(Math.Cbrt(times.Average(t => t * t * t)), 1e-11);
        fit.Parameters[0].Should().Be(new ParameterEstimate("shape", 3, null, true));
        fit.FreeParameters.Should().Be(1);
    }

    [Fact]
    public void Holding_a_coefficient_at_its_estimate_changes_no_other()
    {
        FitResult fit = MaximumLikelihood.Fit(Families.Gretw, DataSets.Get("vinyl-chloride").Data, Holding(("alpha", 0.879486861)));
        fit.Estimates[0].Should().Be(0.879486861);
        fit.Estimates[1].ShouldMatch(0.727326168, 1e-6);
        fit.Estimates[2].ShouldMatch(2.1019997, 1e-6);
    }

    [Fact]
    public void A_poor_start_value_does_no_harm() =>
        MaximumLikelihood.Fit(Families.Gretw, DataSets.Get("vinyl-chloride").Data, new() { Start = new Dictionary<string, double> { ["beta"] = 400, ["alpha"] = 1e-9 } })
            .LogLikelihood.Should().BeApproximately(-54.93336, 1e-5);

    [Fact]
    public void A_free_time_scale_makes_the_fit_independent_of_the_unit()
    {
        var options = new FitOptions { FreeTimeScale = true };
        FitResult months = MaximumLikelihood.Fit(Families.Vfwex, DataSets.Get("air-conditioning").Data, options);
        FitResult scaled = MaximumLikelihood.Fit(Families.Vfwex, LifeData.Complete(Times("air-conditioning").Select(t => t * 1e6)), options);
        scaled.Distribution.Median.ShouldMatch(1e6 * months.Distribution.Median, 1e-8);
        months.LogLikelihood.Should().BeGreaterThan(-165.65564);
        months.Warnings.Should().BeEmpty();
        MaximumLikelihood.Fit(Families.Weibull, months.Data, options).Family.Should().BeSameAs(Families.Weibull);
    }

    [Fact]
    public void A_large_fit_uses_all_rows_and_is_the_same_on_any_number_of_threads()
    {
        double[] times = new LognormalDistribution(3, 0.7).Draw(200_000, new Random(5));
        FitResult[] fits = [.. new[] { 1, 2, 5 }.Select(threads => MaximumLikelihood.Fit(Families.Lognormal, LifeData.Complete(times), new() { MaxThreads = threads }))];
        double mu = times.Average(Math.Log);
        fits[0].Estimates[0].ShouldMatch(mu, 1e-10);
        fits[0].Estimates[1].ShouldMatch(Math.Sqrt(times.Average(t => Math.Pow(Math.Log(t) - mu, 2))), 1e-10);
        fits.Should().OnlyContain(fit => fit.Estimates.SequenceEqual(fits[0].Estimates) && fit.LogLikelihood == fits[0].LogLikelihood);
    }

    [Theory]
    [InlineData(8192)]
    [InlineData(8193)]
    [InlineData(40_003)]
    public void Long_censored_data_lose_no_row(int n)
    {
        double[] times = new ExponentialDistribution(2).Draw(n, new Random(n));
        bool[] failed = [.. times.Select((t, i) => i > n / 2 || (t * 1e6 % 1) < 0.3)];
        LifeData plain = LifeData.RightCensored(times.ToList(), failed);
        plain.Select(row => row.Lower).Should().Equal(times);
        foreach (LifeData data in new[] { plain, plain.WithCounts(times.Select(_ => 3)) })
        {
            MaximumLikelihood.Fit(Families.Exponential, data).Estimates[0].ShouldMatch(failed.Count(did => did) / times.Sum(), 1e-11);
        }
    }

    [Fact]
    public void A_likelihood_pass_allocates_nothing()
    {
        FitResult fit = Fit("gretw", "generator-fans");
        LogLikelihood likelihood = fit.NewLikelihood();
        SearchPoint point = SearchPoint.At(likelihood, fit.Optimum.Position);
        long before = GC.GetAllocatedBytesForCurrentThread();
        likelihood.Evaluate(point);
        (GC.GetAllocatedBytesForCurrentThread() - before).Should().Be(0);
    }

    [Fact]
    public void Cancellation_stops_fits_rankings_and_bootstraps()
    {
        var cancelled = new CancellationToken(true);
        FitResult fit = Fit("weibull", "aarset");
        Action[] calls =
        [
            () => MaximumLikelihood.Fit(Families.Gretw, fit.Data, null, cancelled),
            () => ModelComparison.Rank(fit.Data, null, cancelled),
            () => fit.Bootstrap(null, cancelled),
            () => fit.ProfileInterval(Quantity.MeanLife, cancellationToken: cancelled),
            () => GoodnessOfFit.Bootstrap(fit, null, cancelled),
        ];
        calls.Should().AllSatisfy(call => call.Should().Throw<OperationCanceledException>());
    }
}
