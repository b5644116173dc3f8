using Lifetime.Distributions.Fitting;

namespace Papers;

/// <summary>A published row, and our fit of the same family to the same data.</summary>
internal sealed class Comparison
{
    private Comparison(PublishedRow row)
    {
        Row = row;
        Fit = MaximumLikelihood.Fit(row.Family, row.DataSet.Data);
        Tests = GoodnessOfFit.Test(Fit);
    }

    public PublishedRow Row { get; }

    public FitResult Fit { get; }

    public GoodnessOfFitResult Tests { get; }

    public static Comparison[] OfAllRows() => [.. PublishedRow.All.AsParallel().AsOrdered().Select(row => new Comparison(row))];

    /// <summary>Our figure for a column of published.csv. Like the papers', the p-values treat the parameters as known.</summary>
    public double Ours(string column) => column switch
    {
        "loglik" => Fit.LogLikelihood,
        "aic" => Fit.Aic,
        "bic" => Fit.Bic,
        "hqic" => Fit.Hqic,
        "ks" => Tests.KolmogorovSmirnov.Statistic,
        "ks_p" => Row.Table == "II" ? Tests.KolmogorovSmirnov.PValueIfKnown : Tests.KolmogorovSmirnov.AsymptoticPValueIfKnown,
        "ad_p" => Tests.AndersonDarling.PValueIfKnown,
        "cvm_p" => Tests.CramerVonMises.PValueIfKnown,
        "chi2_p" => Tests.ChiSquare.PValueIfKnown,
        "w_star" => Tests.WStar.Statistic,
        "a_star" => Tests.AStar.Statistic,
        _ => null,
    } ?? throw new ArgumentException($"The fit of {Row} has no figure '{column}'.", nameof(column));

    public bool Differs(PrintedFigure printed) => !printed.AgreesWith(Ours(printed.Column));
}
