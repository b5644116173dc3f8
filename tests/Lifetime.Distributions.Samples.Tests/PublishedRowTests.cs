using Papers;
using static Lifetime.Distributions.Samples.Tests.Published;

namespace Lifetime.Distributions.Samples.Tests;

public class PublishedRowTests
{
    public static TheoryData<string> Every => Names(_ => true);

    public static TheoryData<string> AtMaximum => Names(row => row.IsAtMaximum);

    public static TheoryData<string> NotTheMaximum => Names(row => row.Verdict == "not-the-maximum");

    public static TheoryData<string> WithParameters => Names(row => row.Parameters.Length > 0);

    [Fact]
    public void All_52_rows_are_fitted() => All.CountBy(c => c.Row.Verdict).ToDictionary().Should().Equal(
        new Dictionary<string, int> { ["reproduced"] = 24, ["not-the-maximum"] = 12, ["estimates-misprinted"] = 2, ["does-not-follow"] = 14 });

    [Theory]
    [InlineData("fw 3 W", "loglik", 0.01)]
    [InlineData("fw 3 W", "ks", 0.001)]
    [InlineData("vfwex 3 MW", "bic", 0.1)]
    [InlineData("gretw 1 GRETW", "loglik", 0.0005)]
    [InlineData("gretw 1 Rayleigh", "ad_p", 1e-6)]
    [InlineData("gieiw II ED", "loglik", 0.001)]
    [InlineData("gieiw VI WD", "ks", 0.0001)]
    public void The_tolerance_is_the_last_digit_in_the_paper(string name, string column, double digit) => Get(name).Row[column].LastDigit.ShouldMatch(digit, 1e-15);

    [Theory]
    [MemberData(nameof(AtMaximum))]
    public void A_row_at_the_maximum_matches_in_every_figure_but_the_listed_ones_which_have_a_reason(string name)
    {
        Comparison c = Get(name);

        // DifferenceTests accounts for each of these.
        string[] listed = name switch
        {
            "fw 3 W" => ["ks"],
            "vfwex 3 W" or "vfwex 3 FWEx" or "vfwex 3 EFWEx (first)" => ["hqic"],
            "vfwex 3 MW" => ["aic", "hqic"],
            "gretw 1 Weibull" => ["ad_p", "cvm_p"],
            "gretw 1 Rayleigh" => ["ad_p"],
            "gieiw II ED" => ["bic"],
            "gieiw II GLFRD" => ["loglik", "aic", "bic", "ks", "ks_p"],
            "gieiw II GED" or "gieiw II GIEIWD" => ["bic", "ks_p"],
            "gieiw VI GIEIWD" => ["ks", "ks_p"],
            _ when c.Row.Table == "VI" => ["w_star", "a_star"],
            _ => [],
        };
        c.Row.Figures.Where(c.Differs).Select(printed => printed.Column).Should().Equal(listed);
        listed.Select(column => Reasons.OfFigure(c, c.Row[column])).Should().NotContainNulls();
    }

    [Theory]
    [MemberData(nameof(NotTheMaximum))]
    public void A_row_that_is_not_the_maximum_is_exceeded(string name)
    {
        PrintedFigure printed = Get(name).Row["loglik"];
        Get(name).Fit.LogLikelihood.Should().BeGreaterThan(printed.Value + printed.LastDigit);
    }

    [Theory]
    [MemberData(nameof(WithParameters))]
    public void The_printed_estimates_give_the_reference_log_likelihood(string name)
    {
        PublishedRow row = Get(name).Row;
        double expected = Reference(name, "loglik_at_printed");
        double seventhDigit = Math.Pow(10, Math.Floor(Math.Log10(-expected)) - 6);

        // The file rounds ADW's scales to seven digits, and the power 4.214 magnifies that, so they come from the printed coefficients.
        double[] parameters = row.Label == "ADW" ? [4.214, Math.Pow(0.075, -1 / 4.214), 0.477, Math.Pow(0.086, -1 / 0.477)] : row.Parameters;
        row.LogLikelihoodAt(parameters).Should().BeApproximately(expected, seventhDigit / 2);
    }

    [Theory]
    [MemberData(nameof(Every))]
    public void Our_fit_reaches_the_best_known_log_likelihood(string name) => Get(name).Fit.LogLikelihood.Should().BeGreaterThan(Reference(name, "loglik_best") - 0.001);

    [Fact]
    public void The_committed_page_is_what_the_code_writes() => File.ReadAllText(Repository.PathOf("docs/papers.md")).Should().Be(
        Page.Markdown(All), "`dotnet run -c Release --project samples/Papers -- --markdown docs/papers.md` writes it");

    private static double Reference(string name, string column) =>
        Repository.Table("data/published.csv").Single(row => $"{row["paper"]} {row["table"]} {row["label"]}" == name).Number(column);
}
