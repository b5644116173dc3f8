using System.Text.Json;

namespace Lifetime.Distributions.Cli;

internal sealed class CompareCommand : ToolCommand
{
    private readonly Option<string[]> _families;
    private readonly Option<string> _criterion;
    private readonly Option<string[]> _covariate;
    private readonly OutputFiles _files;
    private readonly FormFlags _forms;
    private readonly SearchFlags _search;
    private readonly DataFlags _data;

    public CompareCommand()
        : base(
            "compare",
            "Fit many families to the same data, and rank them.",
            "compare aarset --report report.html",
            "compare generator-fans --families weibull,lognormal,gretw --criterion bic",
            "compare bladder-cancer --format csv")
    {
        _families = this.List("--families", "IDS", "The families, separated by commas. Default: all but the two with a mass at zero.", "--family");
        _criterion = this.Text("--criterion", "aic|aicc|bic|hqic", "What to rank by. Default: aic.");
        _covariate = this.List("--covariate", "COLUMN", "", "--categorical", "--arrhenius", "--inverse-power");
        _covariate.Hidden = true;
        (_files, _forms, _search, _data) = (new(this, "the best model"), new(this), new(this), new(this));
    }

    protected override ExitCode Run(ParseResult line, OutputFormat format, Terminal terminal)
    {
        line.Refuse("and the other regression options belong to 'lifetime fit'. Fit each family with them, and compare the AICs", _covariate);
        FitOptions search = _search.Read(line);
        var options = new ComparisonOptions
        {
            Families = Listed(line),
            Criterion = (Criterion)(line.Choice(_criterion) ?? 0),
            FreeTimeScale = search.FreeTimeScale,
            MaxThreads = search.MaxThreads,
        };
        _files.Check(line, _data.Path(line));
        Input input = _data.Read(line, terminal, [], []);
        Ranking ranking;
        using (var progress = new ProgressBar(terminal, "Fitting"))
        {
            ranking = ModelComparison.Rank(input.Data, options with { Progress = progress });
        }

        if (ranking.Fits.Count == 0)
        {
            throw input.BadRow(ranking.Failures[0].Reason) ?? (Exception)new FitException(ranking.Verdict);
        }

        var answer = new Answer(page => Show(page, ranking), ranking.ToTable, json => Write(json, ranking, input))
        {
            Warnings = [.. ranking.Best.Warnings.Select(warning => $"For the best fit: {warning}")],
        };
        answer.Print(format, terminal);
        _files.Write(line, terminal, () => SavedModel.Of(ranking.Best, input.UnitName).ToJson(), () => Reports.Of(ranking, input));
        return ExitCode.Success;
    }

    private static void Show(Page page, Ranking ranking)
    {
        page.Add(ranking.ToTable());
        page.Add(ranking.Verdict);
    }

    private static void Write(Utf8JsonWriter json, Ranking ranking, Input input)
    {
        json.WriteString("best", ranking.Best.Family.Id);
        json.WriteString("criterion", ranking.Criterion.ToString().ToLowerInvariant());
        json.WriteString("verdict", ranking.Verdict);
        json.Objects("ranking", ranking.Fits, ranked =>
        {
            json.WriteNumber("rank", ranked.Rank);
            FitJson.WriteOutcome(json, ranked.Fit);
            json.Parameters(ranked.Fit.Family, ranked.Fit.Estimates);
            json.Number("difference", ranked.Difference);
            json.Number("weight", ranked.Weight);
            json.Strings("warnings", ranked.Fit.Warnings);
        });
        json.Objects("noEstimate", ranking.Failures, failed =>
        {
            json.WriteString("family", failed.Family.Id);
            json.WriteString("reason", failed.Reason);
        });
        input.Write(json);
    }

    // A comma inside brackets belongs to an id, as in mixture(weibull,gamma).
    private static IEnumerable<string> Ids(string list)
    {
        int start = 0;
        for (int i = 0, depth = 0; i < list.Length; i++)
        {
            depth += list[i] switch { '(' => 1, ')' => -1, _ => 0 };
            if (list[i] == ',' && depth == 0)
            {
                yield return list[start..i];
                start = i + 1;
            }
        }

        yield return list[start..];
    }

    private Family[]? Listed(ParseResult line)
    {
        IEnumerable<Family>? listed = line.Has(_families) ? line.All(_families).SelectMany(Ids).Select(id => _families.Blame(() => Families.Get(id)))
            : _forms.AreGiven(line) ? Families.All.Where(family => !family.HasMassAtZero)
            : null;

        // A form is ranked beside its plain family, which shows whether it earns its parameters.
        return listed?.SelectMany(family => (Family[])[family, _forms.Apply(line, family)]).ToArray();
    }
}
