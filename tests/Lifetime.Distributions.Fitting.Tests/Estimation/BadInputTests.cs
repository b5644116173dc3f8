using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class BadInputTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void Bad_rows_are_named_with_their_value()
    {
        (Action Make, string Message)[] cases =
        [
            (() => LifeData.Complete([]), "*empty*"),
            (() => LifeData.Complete([1, -2]), "*index 1*-2*"),
            (() => LifeData.Complete([.. Enumerable.Repeat(1.0, 9), double.NaN, .. Enumerable.Repeat(1.0, 30)]), "*index 9*NaN*"),
            (() => LifeData.Complete([Infinity]), "*index 0*finite*"),
            (() => LifeData.RightCensored([1, 2], [true]), "*2 rows but 1 values in failed*"),
            (() => LifeData.Intervals([1, 5], [2, 4]), "*index 1*lower bound 5 is above the upper bound 4*"),
            (() => LifeData.Intervals([1], [double.NaN]), "*index 0*NaN*"),
            (() => LifeData.Complete([1, 2]).WithCounts([3, 0]), "*index 1*count is 0*"),
            (() => LifeData.Complete([1, 2]).WithEntry([0, 3]), "*index 1*time 2 is outside its truncation window*"),
            (() => LifeData.Complete([1, 2]).WithCutoff([0.5, 3]), "*index 0*outside its truncation window*"),
            (() => LifeData.Intervals([1], [2]).WithEntry([2]), "*interval (1, 2] is outside*"),
            (() => LifeData.FromRows([LifeRow.Survivor(4) with { Cutoff = 4 }]), "*outside its truncation window*"),
            (() => LifeData.Complete([1]).WithEntry([-1]), "*0 <= entry < cutoff*"),
        ];
        cases.Should().AllSatisfy(bad => bad.Make.Should().Throw<ArgumentException>().WithMessage(bad.Message));
    }

    [Fact]
    public void Data_without_an_estimate_are_refused_with_the_cause()
    {
        (Family Family, LifeData Data, string Message)[] cases =
        [
            (Families.Exponential, LifeData.RightCensored([1, 2], [false, false]), "*no failures*"),
            (Families.Exponential, LifeData.Intervals([0, 0], [1, 2]), "*first inspection*"),
            (Families.Weibull, LifeData.Complete([7]), "*single distinct time*"),
            (Families.Weibull, LifeData.Intervals([1, 2], [4, 5]), "*between 2 and 4*"),
            (Families.Weibull, LifeData.Intervals([0, 3], [3, Infinity]), "*2 free parameters*only 1 distinct*"),
            (Families.KumaraswamyWeibull, LifeData.Complete([1, 2, 2, 3]), "*4 free parameters*only 3 distinct*"),
            (Families.Weibull, LifeData.Complete([3, 1, 0]), "Row 3 (index 2) is a failure at time 0*"),
        ];
        cases.Should().AllSatisfy(bad => FluentActions.Invoking(() => MaximumLikelihood.Fit(bad.Family, bad.Data)).Should().Throw<FitException>().WithMessage(bad.Message));
    }

    [Fact]
    public void One_failure_is_enough_where_an_estimate_exists()
    {
        MaximumLikelihood.Fit(Families.Exponential, LifeData.Complete([4])).Estimates[0].ShouldMatch(0.25, 1e-11);
        MaximumLikelihood.Fit(Families.Weibull, LifeData.RightCensored([4, 9, 0], [true, false, false])).Status.Should().Be(FitStatus.Converged);
    }

    [Fact]
    public void Bad_options_are_named()
    {
        LifeData data = DataSets.Get("aarset").Data;
        FluentActions.Invoking(() => MaximumLikelihood.Fit(Families.Weibull, data, Holding(("beta", 1)))).Should().Throw<ArgumentException>().WithMessage("*no parameter 'beta'*shape, scale*");
        FluentActions.Invoking(() => MaximumLikelihood.Fit(Families.Weibull, data, Holding(("shape", -1)))).Should().Throw<ArgumentException>().WithMessage("*shape is -1*");
        FluentActions.Invoking(() => MaximumLikelihood.Fit(Families.Weibull, data, new() { MaxThreads = 0 })).Should().Throw<ArgumentException>().WithMessage("MaxThreads is 0*");
        FluentActions.Invoking(() => MaximumLikelihood.Fit(Families.Weibull.Threshold(), data, Holding(("threshold", 5)))).Should().Throw<FitException>().WithMessage("*fixed parameters*");
        FluentActions.Invoking(() => DataSets.Get("arset")).Should().Throw<ArgumentException>().WithMessage("*aarset*");
    }

    [Fact]
    public void Life_data_keeps_its_own_copy_of_the_input()
    {
        double[] times = [1, 2];
        LifeData data = LifeData.Complete(times);
        times[0] = 9;
        data[0].Should().Be(LifeRow.Failure(1));
    }

    [Fact]
    public void Every_data_set_has_its_published_size() =>
        DataSets.All.Select(set => set.Data.Units).Should().Equal(50, 51, 49, 34, 85, 30, 101, 128, 70, 167, 40);
}
