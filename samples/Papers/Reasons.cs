using Lifetime.Distributions;
using Lifetime.Distributions.Fitting;
using static System.FormattableString;

namespace Papers;

/// <summary>Why a row's printed figures differ from ours.</summary>
internal static class Reasons
{
    /// <summary>The reasons as sentences; empty if every figure agrees.</summary>
    public static string Of(Comparison c) => string.Join(' ', ((string?[])
    [
        OfLogLikelihood(c), OfRow(c), OfStatus(c.Fit),
        .. c.Row.IsAtMaximum ? c.Row.Figures.Where(c.Differs).Select(printed => OfFigure(c, printed)) : [],
    ]).OfType<string>().Distinct());

    /// <summary>For a row that is at the maximum. In the others the statistics belong to another point than our fit, which is reason enough.</summary>
    public static string? OfFigure(Comparison c, PrintedFigure printed) => (c.Row.ToString(), printed.Column) switch
    {
        ("gieiw II GLFRD", not "bic") => Invariant($"The printed estimates give {c.Row.LogLikelihoodAt(c.Row.Parameters):F3}, just short of the maximum at β = 0, and the other figures belong to them."),
        (_, "bic") when c.Row.Table == "II" =>
            Invariant($"Our BIC with n = {AsPublished.BicUnits(c.Row)} in place of {c.Fit.Data.Units} is {printed.Show(AsPublished.Bic(c.Row, c.Fit.LogLikelihood))}."),
        ("gieiw VI PLD", "a_star") => $"The printed A* repeats GLD's; the plain A² times its factor is {printed.Show(AsPublished.AStar(c))}.",
        (_, "w_star") when !c.Row.IsHeadline => $"The plain W² times its factor is {printed.Show(AsPublished.WStar(c))}.",
        (_, "a_star") when !c.Row.IsHeadline => $"The plain A² times its factor is {printed.Show(AsPublished.AStar(c))}.",
        ("gretw 1 Rayleigh", "ad_p") => $"The printed A-D p-value is the floor of Marsaglia's approximation, 0.0006/n = {printed.Show(AsPublished.AndersonDarlingFloor(c.Row))}. Ours has no floor.",
        ("gieiw II GED" or "gieiw II GIEIWD", "ks_p") => "Estimates that round to the printed ones give the printed K-S p-value.",
        ("fw 3 W", "ks") => "The printed K-S follows neither from the printed estimates nor from ours.",
        (_, "hqic") when !c.Row.IsHeadline => "The printed HQIC does not follow from the printed log-likelihood.",
        ("vfwex 3 MW", "aic") => "The printed AIC does not follow from the printed log-likelihood.",
        ("gretw 1 Weibull", "ad_p" or "cvm_p") => "The two printed p-values follow neither from the printed estimates nor from ours. The cause is not known.",
        ("gieiw VI GIEIWD", "ks" or "ks_p") => "The printed K-S and its p-value agree with each other, but follow neither from the printed estimates nor from ours. The cause is not known.",
        _ => null,
    };

    private static string? OfLogLikelihood(Comparison c)
    {
        if (c.Row.Parameters.Length == 0)
        {
            return Invariant($"The paper prints too few estimates for the model's {c.Fit.FreeParameters} parameters, so its log-likelihood cannot be checked. Ours is higher.");
        }

        double value = c.Row.LogLikelihoodAt(c.Row.Parameters);
        string given = Math.Abs(value) < 1e4 ? c.Row["loglik"].Show(value) : Invariant($"{value:0.0e0}");
        return c.Row.Verdict switch
        {
            "not-the-maximum" => $"The printed log-likelihood follows from the printed estimates to their rounding (they give {given}), but a higher one exists.",
            "estimates-misprinted" => $"The printed log-likelihood is the maximum, but the printed estimates give {given}.",
            "does-not-follow" => $"The printed estimates give {given}, and the printed log-likelihood is not the maximum.",
            _ => null,
        };
    }

    private static string? OfRow(Comparison c) => c.Row.ToString() switch
    {
        "fw 3 FW" => Invariant(
            $"As published, the distribution has a mass of {c.Fit.Distribution.MassAtZero:F3} at zero. Without it (fw-normalized) the same estimates give {Maximum("fw-normalized", c):F2}, against the Weibull's {Maximum("weibull", c):F2}."),
        "vfwex 3 VFWEx" => Invariant($"The density in the paper's R listing has θx where θ belongs; on the paper's 51 values it gives {AsPublished.VfwexLogLikelihood(c.Row):F2}."),
        "vfwex 3 NMW" => Invariant($"β lost its power of ten: 7.0e-8, with θ = 0.595, gives {AsPublished.NmwLogLikelihood(c.Row):F2}."),
        "vfwex 3 ADW" => Invariant($"The steep term's coefficient lost its power of ten: 1.1e-8 gives {AsPublished.AdwLogLikelihood(c.Row):F2}."),
        "gretw 2 GRETW" => "No row of this table follows from the printed data.",
        _ => null,
    };

    private static string? OfStatus(FitResult fit) => fit.Status switch
    {
        FitStatus.Limit => "The likelihood has no maximum here: ours is near the limit that it rises toward.",
        FitStatus.Boundary => fit.ReducesTo is { } simpler ? $"Our fit reduces to {simpler.Id}." : "Our fit lies on a parameter's bound.",
        FitStatus.NotConverged => "Our search did not converge.",
        _ => null,
    };

    private static double Maximum(string family, Comparison c) => MaximumLikelihood.Fit(Families.Get(family), c.Fit.Data).LogLikelihood;
}
