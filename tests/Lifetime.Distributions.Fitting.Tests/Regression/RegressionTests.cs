using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class RegressionTests
{
    private static readonly LifeData Motors = DataSets.Get("motor-insulation").Data;
    private static readonly IReadOnlyList<double> Celsius = DataSets.Get("motor-insulation").Covariates["temperature"];
    private static readonly RegressionResult Arrhenius = Regression.Fit(Families.Weibull, Motors, [Covariate.Arrhenius("temperature", Celsius)]);

    private static Condition At(double celsius) => Condition.Of("temperature", celsius);

    [Fact]
    public void The_Weibulls_two_forms_give_the_same_likelihood_and_predictions()
    {
        RegressionResult hazards = Regression.Fit(Families.Weibull, Motors, Arrhenius.Covariates, RegressionForm.ProportionalHazards);
        hazards.Family.Should().BeSameAs(Families.Weibull);
        hazards.LogLikelihood.ShouldMatch(-146.254296, 1e-8);
        hazards.Coefficients[0].Value.ShouldMatch(-9.72387903 * Math.Exp(1.12256398), 1e-6);
        hazards.ProfileInterval(Quantity.BLife(10).At(At(130))).Lower.ShouldMatch(Arrhenius.ProfileInterval(Quantity.BLife(10).At(At(130))).Lower, 1e-6);
    }

    [Fact]
    public void Predictions_and_acceleration_factors_follow_from_survregs_coefficients()
    {
        Prediction use = Arrhenius.Model.Predict(At(130));
        use.Distribution.Should().BeOfType<WeibullDistribution>().Which.Scale.ShouldMatch(Math.Exp(-13.3530032 + (9723.87903 / 403.15)), 1e-6);
        use.Warnings.Should().ContainSingle().Which.Should().Contain("outside the tested range, 150 to 220");
        Arrhenius.Model.Predict(At(220)).Warnings.Should().BeEmpty();
        Arrhenius.Model.Predict(At(221)).Warnings.Should().NotBeEmpty();

        double gap = (1000 / 403.15) - (1000 / 463.15);
        ConfidenceInterval factor = Arrhenius.WaldInterval(Quantity.Ratio(At(130), At(190)));
        factor.Estimate.ShouldMatch(Math.Exp(9.72387903 * gap), 1e-6);
        factor.Upper.ShouldMatch(Math.Exp((9.72387903 + (1.959963985 * 0.696246062)) * gap), 1e-6);
        factor.Note.Should().Contain("extrapolation");
    }

    [Theory]
    [InlineData(RegressionForm.AcceleratedFailureTime)]
    [InlineData(RegressionForm.ProportionalHazards)]
    public void Weibull_Cox_Snell_residuals_sum_to_the_number_of_failures(RegressionForm form)
    {
        LifeData residuals = Regression.Fit(Families.Weibull, Motors, Arrhenius.Covariates, form).CoxSnellResiduals();
        residuals.Sum(row => row.Lower).ShouldMatch(Motors.Failures, 1e-9);
        residuals.Select(row => row.Censoring).Should().Equal(Motors.Select(row => row.Censoring));
    }

    [Theory]
    [InlineData("fw-normalized", 0.7, 0.002, 4.0, 0.2)]
    [InlineData("vfwex", 0.25, 1.5)]
    [InlineData("gretw", 0.5, 1.6, 2.8)]
    [InlineData("gieiw", 0.9, 2.0, 3.0)]
    public void Simulations_recover_a_regression_on_each_of_the_four(string id, params double[] parameters)
    {
        foreach (RegressionForm form in Enum.GetValues<RegressionForm>())
        {
            var random = new Random(21);
            IDistribution baseline = Families.Get(id).Create(parameters);
            IDistribution Truth(double volts, string maker) => Math.Exp((-0.8 * Math.Log(volts)) + (maker == "B" ? 0.4 : 0)) is var factor && form == RegressionForm.ProportionalHazards
                ? baseline.ProportionalHazards(factor)
                : baseline.TimeScaled(factor);
            double[] volts = [.. Enumerable.Range(0, 3000).Select(i => 1.0 + (i % 3))];
            string[] makers = [.. volts.Select(_ => random.Next(2) == 0 ? "A" : "B")];
            LifeData data = volts.Zip(makers, (v, m) => Truth(v, m).Sample(random)).ToArray().CensorAt(baseline.Quantile(0.99));
            RegressionResult fit = Regression.Fit(baseline.Family, data, [Covariate.InversePower("volts", volts), Covariate.Categorical("maker", makers)], form);

            fit.LogLikelihood.Should().BeGreaterThan(data.Select((row, i) => Truth(volts[i], makers[i]).LogLikelihood([row])).Sum(), fit.ToString());
            foreach (double percent in new[] { 10.0, 70 })
            {
                Covers(Quantity.BLife(percent).At(Condition.Of("volts", 2).And("maker", "B")), Truth(2, "B").BLife(percent));
            }

            Covers(Quantity.Parameter("volts"), -0.8);
            Covers(Quantity.Parameter("maker=B"), 0.4);

            void Covers(Quantity quantity, double value) =>
                fit.Estimate(quantity).Should().BeApproximately(value, 4 * fit.StandardError(quantity).Value, fit.ToString());
        }
    }

    [Theory]
    [InlineData("lognormal", RegressionForm.AcceleratedFailureTime)]
    [InlineData("lognormal", RegressionForm.ProportionalHazards)]
    [InlineData("vfwex", RegressionForm.AcceleratedFailureTime)]
    public void Shifting_or_rescaling_a_covariate_changes_no_prediction(string id, RegressionForm form)
    {
        double B10(Func<double, double> recode) =>
            Regression.Fit(Families.Get(id), Motors, [Covariate.Linear("temperature", Celsius.Select(recode))], form).Model.Predict(At(recode(130))).Distribution.BLife(10);
        B10(c => (c * 1.8) + 32).ShouldMatch(B10(c => c), 1e-6);
        B10(c => 5 - (c * 1e-6)).ShouldMatch(B10(c => c), 1e-6);
    }

    [Fact]
    public void Regression_takes_intervals_counts_and_truncation()
    {
        double[] stress = [.. Enumerable.Range(0, 300).Select(i => i % 4 * 1.0)];
        var random = new Random(2);
        LifeData data = LifeData.FromRows(stress.Select((s, i) => new LognormalDistribution(3 - (0.3 * s), 0.5).Sample(random) is var t && i % 3 == 0
            ? new LifeRow(Math.Floor(t / 5) * 5, (Math.Floor(t / 5) * 5) + 5, 2)
            : LifeRow.Failure(t) with { Entry = i % 3 == 1 ? t / 3 : 0, Cutoff = i % 5 == 0 ? 4 * t : double.PositiveInfinity }));
        RegressionResult fit = Regression.Fit(Families.Lognormal, data, [Covariate.Linear("stress", stress)]);
        data.Select((row, i) => fit.Model.Predict(Condition.Of("stress", stress[i])).Distribution.LogLikelihood([row])).Sum().ShouldMatch(fit.LogLikelihood, 1e-11);
        ConfidenceInterval interval = fit.Bootstrap(new() { Replicates = 100 }).Interval(Quantity.Parameter("stress"));
        (-0.3).Should().BeInRange(interval.Lower - 0.05, interval.Upper + 0.05);
    }

    [Fact]
    public void Covariates_that_cannot_be_estimated_are_named_with_the_cause()
    {
        Covariate temperature = Covariate.Linear("temperature", Celsius);
        (Covariate[] Covariates, string Message)[] cases =
        [
            ([Covariate.Linear("load", Celsius.Select(_ => 0.1))], "*'load' is constant*"),
            ([Covariate.Categorical("maker", Celsius.Select(_ => "A"))], "*'maker' is constant*"),
            ([temperature, Covariate.Linear("fahrenheit", Celsius.Select(c => (1.8 * c) + 32))], "*'fahrenheit' is collinear with 'temperature'*"),
            ([Covariate.Categorical("oven", Celsius.Select(c => $"T{c}"))], "*'oven' has no failures in its category 'T150'*"),
            ([Covariate.Linear("hot", Celsius.Select(c => c > 150 ? 1.0 : 0))], "*'hot' runs off*"),
            ([temperature, Covariate.Linear("cool", Celsius.Select(c => c > 150 ? 0 : 1.0))], "*of 'cool' runs off*"),
        ];
        foreach (Family family in new[] { Families.Weibull, Families.Lognormal, Families.Gretw })
        {
            cases.Should().AllSatisfy(bad => FluentActions.Invoking(() => Regression.Fit(family, Motors, bad.Covariates)).Should().Throw<FitException>().WithMessage(bad.Message));
        }
    }

    [Fact]
    public void Bad_values_and_conditions_are_named()
    {
        RegressionModel makers = Regression.Fit(Families.Weibull, Motors, [Covariate.Categorical("maker", Celsius.Select((_, i) => i % 2 == 0 ? "A" : "B"))]).Model;
        (Action Call, string Message)[] cases =
        [
            (() => Covariate.Linear("load", [1, double.NaN]), "*index 1*'load' is missing*"),
            (() => Covariate.Categorical("maker", ["A", " "]), "*index 1*'maker' is missing*"),
            (() => Covariate.InversePower("volts", [0]), "*'volts' is 0*above 0*"),
            (() => Covariate.Arrhenius("t", [-300]), "*-273.15*"),
            (() => Regression.Fit(Families.Weibull, Motors, [Covariate.Linear("load", [1, 2])]), "*'load' has 2 values*40 rows*"),
            (() => makers.Predict(Condition.Of("maker", "C")), "*'maker' has no category 'C'*A, B*"),
            (() => makers.Predict(Condition.Of("maker", "A").And("load", 1)), "*no covariate 'load'*"),
            (() => Arrhenius.Model.Predict(Condition.Of("temperature", "hot")), "*is numeric*"),
            (() => Arrhenius.Estimate(Quantity.MeanLife), "*Say where*"),
        ];
        cases.Should().AllSatisfy(bad => bad.Call.Should().Throw<ArgumentException>().WithMessage(bad.Message));
    }
}
