using Lifetime.Distributions.Fitting;
using Papers;
using static Lifetime.Distributions.Samples.Tests.Published;

namespace Lifetime.Distributions.Samples.Tests;

/// <summary>Where a printed figure is not ours, its explanation gives it, or ours is held to an independent value.</summary>
public class DifferenceTests
{
    public static TheoryData<string> TableII => Names(row => row.Table == "II");

    public static TheoryData<string> TableVIRivals => Names(row => row.Table == "VI" && !row.IsHeadline);

    public static TheoryData<string> VfwexRivals => Names(row => row.Paper == "vfwex" && !row.IsHeadline);

    [Theory]
    [MemberData(nameof(TableII))]
    public void The_BIC_of_Table_II_uses_another_n(string name)
    {
        PublishedRow row = Get(name).Row;
        AsPublished.Bic(row, row["loglik"].Value).ShouldGive(row["bic"]);
        if (row.IsAtMaximum && row.Label != "GLFRD")
        {
            AsPublished.Bic(row, Get(name).Fit.LogLikelihood).ShouldGive(row["bic"]);
        }
    }

    [Theory]
    [MemberData(nameof(TableVIRivals))]
    public void The_rivals_of_Table_VI_have_the_plain_statistics_times_the_factors_and_PLD_repeats_GLD(string name)
    {
        Comparison c = Get(name);
        AsPublished.WStar(c).ShouldGive(c.Row["w_star"]);
        AsPublished.AStar(c.Row.Label == "PLD" ? Get("gieiw VI GLD") : c).ShouldGive(c.Row["a_star"]);
    }

    [Theory]
    [MemberData(nameof(VfwexRivals))]
    public void No_rivals_HQIC_in_the_VFWEx_paper_follows_from_its_log_likelihood(string name)
    {
        PublishedRow row = Get(name).Row;
        double implied = (2 * row.Family.Parameters.Count * Math.Log(Math.Log(50))) - (2 * row["loglik"].Value);
        row["hqic"].Value.Should().NotBeApproximately(implied, row["hqic"].LastDigit + (2 * row["loglik"].LastDigit));
    }

    [Fact]
    public void The_Rayleigh_Anderson_Darling_p_value_is_Marsaglias_floor()
    {
        Comparison c = Get("gretw 1 Rayleigh");
        AsPublished.AndersonDarlingFloor(c.Row).ShouldGive(c.Row["ad_p"]);
        c.Ours("ad_p").Should().BeInRange(double.Epsilon, AsPublished.AndersonDarlingFloor(c.Row));
    }

    [Fact]
    public void The_GLFRD_row_belongs_to_its_printed_estimates()
    {
        PublishedRow row = Get("gieiw II GLFRD").Row;
        double logLikelihood = row.LogLikelihoodAt(row.Parameters);
        logLikelihood.ShouldGive(row["loglik"]);
        (6 - (2 * logLikelihood)).ShouldGive(row["aic"]);
    }

    // Each value was solved for with SciPy, and rounds to the printed estimate.
    [Theory]
    [InlineData("gieiw II GLFRD", 1, 0.01444054)]
    [InlineData("gieiw II GED", 1, 0.01453462)]
    [InlineData("gieiw II GIEIWD", 0, 0.15616511)]
    public void Estimates_that_round_to_the_printed_ones_give_the_printed_KS_and_its_p_value(string name, int index, double unrounded)
    {
        PublishedRow row = Get(name).Row;
        double[] parameters = row.Parameters;
        Math.Round(unrounded, 4).Should().Be(parameters[index]);
        parameters[index] = unrounded;

        FitTest test = GoodnessOfFit.Test(row.Family.Create(parameters), row.DataSet.Data).KolmogorovSmirnov;
        row.LogLikelihoodAt(parameters).ShouldGive(row["loglik"]);
        test.Statistic.Value.ShouldGive(row["ks"]);
        test.PValueIfKnown.Value.ShouldGive(row["ks_p"]);
    }

    // From SciPy, at the maxima of tests/reference/fits.csv.
    [Theory]
    [InlineData("fw 3 W", "ks", 0.192800, 1e-6)]
    [InlineData("vfwex 3 W", "hqic", 487.4599, 1e-4)]
    [InlineData("vfwex 3 FWEx", "hqic", 507.0808, 1e-4)]
    [InlineData("vfwex 3 MW", "hqic", 462.4948, 1e-4)]
    [InlineData("vfwex 3 MW", "aic", 460.3105, 1e-4)]
    [InlineData("gretw 1 Weibull", "ad_p", 0.950352, 1e-6)]
    [InlineData("gretw 1 Weibull", "cvm_p", 0.915443, 1e-6)]
    [InlineData("gieiw VI GIEIWD", "ks", 0.050783, 1e-6)]
    [InlineData("gieiw VI GIEIWD", "ks_p", 0.896088, 1e-6)]
    public void Where_nothing_gives_the_printed_figure_ours_is_the_independent_one(string name, string column, double expected, double lastDigit) =>
        Get(name).Ours(column).Should().BeApproximately(expected, lastDigit);

    [Fact]
    public void The_VFWEx_log_likelihood_comes_from_the_density_of_the_R_listing() =>
        AsPublished.VfwexLogLikelihood(Get("vfwex 3 VFWEx").Row).Should().BeApproximately(-91.66, 0.02);

    [Fact]
    public void The_lost_powers_of_ten_restore_ADW_and_NMW()
    {
        PublishedRow adw = Get("vfwex 3 ADW").Row;
        AsPublished.AdwLogLikelihood(adw).ShouldGive(adw["loglik"]);

        // NMW's printed ℓ of −212.90 and its AIC disagree: the AIC implies −212.925.
        PublishedRow nmw = Get("vfwex 3 NMW").Row;
        (10 - (2 * AsPublished.NmwLogLikelihood(nmw))).ShouldGive(nmw["aic"]);
    }

    // As β grows with βθ = c held, G^θ tends to (x/b)^c, with b the largest time. SciPy maximized that law's likelihood over c.
    [Fact]
    public void GRETW_on_the_windshield_data_tends_to_a_power_law()
    {
        FitResult fit = Get("gretw 2 GRETW").Fit;
        fit.Status.Should().Be(FitStatus.Limit);
        fit.LogLikelihood.Should().BeApproximately(-125.40521, 0.01);
    }
}
