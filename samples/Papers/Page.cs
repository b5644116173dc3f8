using System.Globalization;
using Lifetime.Distributions.Fitting;

namespace Papers;

/// <summary>The comparison, for a terminal or as docs/papers.md.</summary>
internal static class Page
{
    private const string Key = """
        Each pair is the printed figure / ours, and ℓ is the log-likelihood. The papers round some figures and cut off others,
        so a difference of one in the last digit gets no remark. Where the printed fit is not ours, its other statistics differ with it.
        All p-values treat the fitted parameters as known, as the papers' do, which flatters every model.
        Estimates are in this library's order and parameterisation. A fit with status Limit has no settled estimates or tests of fit, so they are left out.
        The likelihoods of FW, ADW, NMW and the Kumaraswamy and beta families are unbounded; for them, ours is the best regular maximum.
        """;

    private const string AarsetListing = "We fit the standard listing of 50 values, on which the rivals' rows were computed; the paper prints another.";

    private static readonly Dictionary<string, string> Headers = new()
    {
        ["loglik"] = "ℓ",
        ["aic"] = "AIC",
        ["bic"] = "BIC",
        ["hqic"] = "HQIC",
        ["ks"] = "K-S",
        ["ks_p"] = "K-S p",
        ["ad_p"] = "A-D p",
        ["cvm_p"] = "CvM p",
        ["chi2_p"] = "χ² p",
        ["w_star"] = "W*",
        ["a_star"] = "A*",
    };

    public static string Text(Comparison[] all) =>
        $"{Key}\n\n" + Sections(all, title => $"{title}\n{new string('=', title.Length)}", table => table.ToText());

    public static string Markdown(Comparison[] all) => $"""
        # The papers' tables beside ours

        This page refits all {all.Length} rows of the fit tables in the [four papers](#the-papers), and lists the [errata](#errata).
        The first command prints the comparison. The second writes this page, so make changes in `samples/Papers`.

            dotnet run -c Release --project samples/Papers
            dotnet run -c Release --project samples/Papers -- --markdown docs/papers.md

        {Key}

        {Sections(all, title => $"## {title}", table => table.ToMarkdown())}
        {Resources.Read("Errata.md")}
        """;

    private static string Sections(Comparison[] all, Func<string, string> heading, Func<ResultTable, string> write)
    {
        Comparison[] headlines = [.. all.Where(c => c.Row.IsHeadline)];
        List<string> blocks =
        [
            heading("The four distributions") + "\n",
            write(new(["model", "data", "ℓ", "status"], headlines.Select(c => (ResultCell[])[c.Row.Label, c.Row.DataSet.Name, Pair(c, c.Row["loglik"]), c.Fit.Status.ToString()]))),
            Remarks(headlines, row => $"{row.Label} on {row.DataSet}"),
        ];
        foreach (Comparison[] table in all.GroupBy(c => (c.Row.Paper, c.Row.Table), (_, rows) => rows.ToArray()))
        {
            PublishedRow first = table[0].Row;
            blocks.AddRange(
                heading($"{table.Single(c => c.Row.IsHeadline).Row.Label} paper, Table {first.Table}: {first.DataSet}") + "\n",
                Preface(first),
                write(new(["model", .. first.Figures.Select(printed => Headers[printed.Column])], table.Select(c => (ResultCell[])[c.Row.Label, .. c.Row.Figures.Select(printed => Pair(c, printed))]))),
                Remarks(table, row => row.Label),
                write(new(["model", "family", "status", "printed estimates", "our estimates"], table.Select(Estimates))));
        }

        return string.Join('\n', blocks.Where(block => block != ""));
    }

    private static string Preface(PublishedRow row) => (row.Paper, row.Table) switch
    {
        ("fw", _) => $"{AarsetListing}\n",
        ("vfwex", _) => $"{AarsetListing} No rival's printed HQIC follows from its printed ℓ.\n",
        ("gretw", "1") => "The paper prints −2ℓ. The Anderson-Darling (A-D) p-values are for finite n, and the Cramér-von Mises (CvM) ones asymptotic.\n",
        ("gretw", _) => "The paper prints −2ℓ. It does not give the bins of its χ² test; ours are equally probable.\n",
        (_, "II") => "The K-S p-values are exact. The printed BIC uses n = 101 for the rivals and n = 50 for GIEIWD, though n = 30.\n",
        (_, "IV") => "The K-S p-values are asymptotic.\n",
        _ => "The K-S p-values are asymptotic. The paper applies the normalizing step of W* and A* to GIEIWD alone; we apply it to every row.\n",
    };

    // Toward a limit the likelihood settles, but the tests of fit still depend on where the search stops.
    private static string Pair(Comparison c, PrintedFigure printed) => $"{printed} / " + (c.Fit.Status, printed.Column) switch
    {
        (not FitStatus.Limit, _) => printed.Show(c.Ours(printed.Column)),
        (_, "loglik" or "aic" or "bic" or "hqic") => c.Ours(printed.Column).ToString("F1", CultureInfo.InvariantCulture),
        _ => "none",
    };

    private static string Remarks(Comparison[] rows, Func<PublishedRow, string> name) =>
        string.Concat(rows.Select(c => Reasons.Of(c) is { Length: > 0 } reasons ? $"- {name(c.Row)}: {reasons}\n" : ""));

    private static ResultCell[] Estimates(Comparison c) =>
    [
        c.Row.Label, c.Row.Family.Id, c.Fit.Status.ToString(), List(c.Row.Parameters, "g7"), c.Fit.Status == FitStatus.Limit ? null : List(c.Fit.Estimates, "g4"),
    ];

    private static string List(IEnumerable<double> values, string format) => string.Join(", ", values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)));
}
