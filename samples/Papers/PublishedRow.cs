using System.Globalization;
using Lifetime.Distributions;
using Lifetime.Distributions.Fitting;

namespace Papers;

/// <summary>A row of a paper's table of fits, as data/published.csv records it.</summary>
internal sealed class PublishedRow(Dictionary<string, string> cells)
{
    private static readonly string[] FigureColumns = ["loglik", "aic", "bic", "hqic", "ks", "ks_p", "ad_p", "cvm_p", "chi2_p", "w_star", "a_star"];

    public static IReadOnlyList<PublishedRow> All { get; } = Load();

    /// <summary>The paper, by the id of the family that it proposes.</summary>
    public string Paper => cells["paper"];

    public string Table => cells["table"];

    public string Label => cells["label"];

    public string Verdict => cells["verdict"];

    /// <summary>Whether the printed log-likelihood is the maximum, so that the row's other figures should be ours too.</summary>
    public bool IsAtMaximum => Verdict is "reproduced" or "estimates-misprinted";

    public Family Family => Families.Get(cells["family"]);

    public LifeDataSet DataSet => DataSets.Get(cells["dataset"]);

    /// <summary>Whether this is the paper's own distribution, and not a rival.</summary>
    public bool IsHeadline => Family.Id == Paper;

    /// <summary>The printed estimates in the family's parameterisation; empty if the paper prints too few.</summary>
    public double[] Parameters => Array.ConvertAll(cells["parameters"].Split(' ', StringSplitOptions.RemoveEmptyEntries), text => double.Parse(text, CultureInfo.InvariantCulture));

    public IEnumerable<PrintedFigure> Figures => FigureColumns.Where(column => cells[column] != "").Select(column => this[column]);

    public PrintedFigure this[string column]
    {
        get
        {
            decimal value = decimal.Parse(cells[column], NumberStyles.Float, CultureInfo.InvariantCulture);
            int decimals = Math.Max(value.Scale, UsualDecimals(column));

            // The GRETW paper prints −2ℓ, to three decimals.
            return new(column, (double)value, decimals, (Paper, column) is ("gretw", "loglik") ? 0.001 / 2 : Math.Pow(10, -decimals));
        }
    }

    /// <summary>The log-likelihood of this row's data at some parameters of its family.</summary>
    public double LogLikelihoodAt(params double[] parameters) => MaximumLikelihood.LogLikelihood(Family.Create(parameters), DataSet.Data);

    public override string ToString() => $"{Paper} {Table} {Label}";

    private static PublishedRow[] Load()
    {
        string[][] lines = Array.ConvertAll(Resources.Read("published.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries), line => line.Split(','));
        return Array.ConvertAll(lines[1..], line => new PublishedRow(lines[0].Zip(line).ToDictionary()));
    }

    // The file drops trailing zeros, which the papers print.
    private int UsualDecimals(string column) => (Paper, Table, column) switch
    {
        ("vfwex", _, "bic") when Label is "MW" or "NMW" or "ADW" or "BMW" => 1,
        ("fw", _, "ks") => 3,
        (_, "II", "loglik" or "aic" or "bic") => 3,
        (_, "3" or "IV", "loglik" or "aic" or "bic" or "hqic") => 2,
        _ => 4,
    };
}
