namespace Lifetime.Distributions.Reporting;

/// <summary>Writes a fit's estimates with their intervals, by the method asked for where the fit allows it.</summary>
internal sealed class Estimates
{
    // A profile takes hundreds of passes over the data.
    private const int MostRowsToProfile = 100_000;

    private readonly Page _page;
    private readonly FittedModel _fit;
    private readonly ReportOptions _options;
    private readonly IntervalMethod _method;
    private readonly CancellationToken _cancellationToken;
    private BootstrapResult? _bootstrap;

    public Estimates(Page page, FittedModel fit, ReportOptions options, CancellationToken cancellationToken)
    {
        if (options.Bootstrap is { } refits && refits.Fit != fit)
        {
            throw new ArgumentException("The bootstrap in the options belongs to another fit than the one that the report describes.", nameof(options));
        }

        (_page, _fit, _options, _bootstrap, _cancellationToken) = (page, fit, options, options.Bootstrap, cancellationToken);
        _method = !Enum.IsDefined(options.IntervalMethod)
            ? throw new ArgumentException(Invariant($"The interval method is {(int)options.IntervalMethod}. It must be a member of IntervalMethod."), nameof(options))
            : options.IntervalMethod == IntervalMethod.Profile && IsLarge ? IntervalMethod.Wald : options.IntervalMethod;
    }

    private bool IsLarge => _fit.Data.Count > MostRowsToProfile;

    private bool HasIntervals => _method != IntervalMethod.Wald || _fit.HasCovariance;

    /// <summary>The status, the criteria, the warnings, and how the intervals are found.</summary>
    public void Overview()
    {
        string status = _fit.Status switch
        {
            FitStatus.Converged => "The fit converged to a regular maximum.",
            FitStatus.Boundary => "The fit lies on a boundary of the family.",
            FitStatus.Limit => "The fit is a limit, not a maximum.",
            _ => "The fit did not converge.",
        };
        _page.Paragraph(Text.Tidy(Invariant($"{status} Log-likelihood {_fit.LogLikelihood:0.000}, AIC {_fit.Aic:0.00}, AICc {_fit.Aicc:0.00}, BIC {_fit.Bic:0.00}.")));
        _page.List(_fit.Warnings, "warnings");
        string method = _method switch { IntervalMethod.Wald => "Wald intervals", IntervalMethod.Profile => "profile-likelihood intervals", _ => "bootstrap percentiles" };
        _page.Paragraph(
            (HasIntervals ? $"Bounds are two-sided {Text.Percent(_options.Level)} {method}." : "This fit has no standard errors, and so no Wald intervals.")
            + (_method == _options.IntervalMethod ? "" : Invariant($" Profile intervals are not computed for more than {MostRowsToProfile:N0} rows.")),
            "note");
    }

    public void Parameters(string heading, IEnumerable<ParameterEstimate> parameters)
    {
        _page.Subheading(heading);
        ParameterEstimate[] all = [.. parameters];
        if (_fit.HasCovariance)
        {
            Table("name", [.. all.Select(parameter => (parameter.Name + (parameter.IsFixed ? " (fixed)" : ""), Quantity.Parameter(parameter.Name)))], withErrors: true);
            return;
        }

        _page.Table(new(["name", "value reached"], all.Select(parameter => (ResultCell[])[parameter.Name + (parameter.IsFixed ? " (fixed)" : ""), Number(parameter.Value, 5)])));
        _page.Paragraph("These have no standard errors or bounds, since the fit is not a regular maximum.", "note");
    }

    /// <summary>The B-lives and reliabilities, at a condition if the fit is a regression.</summary>
    public void Life(Condition? condition)
    {
        (string, Quantity)[] rows =
        [
            .. _options.BLives.Select(percent => (Scene.Titled(Invariant($"B{percent} life"), _options.UnitName), Quantity.BLife(percent))),
            .. _options.ReliabilityTimes.Select(time => (Invariant($"Reliability at {time} {_options.UnitName}").TrimEnd(), Quantity.Reliability(time))),
        ];
        if (rows.Length > 0)
        {
            Table("quantity", [.. rows.Select(row => (row.Item1, condition is null ? row.Item2 : row.Item2.At(condition)))], said: condition);
            _page.List(_options.BLives.Take(1).Select(percent => Invariant($"The B{percent} life is the age by which {percent}% of the units have failed.")), "notes");
        }
    }

    /// <summary>A row for each quantity, and then the intervals' notes, but for the warnings about a condition that the reader has already had.</summary>
    public void Table(string header, (string Name, Quantity Quantity)[] quantities, bool withErrors = false, Condition? said = null)
    {
        string[] known = said is not null && _fit is RegressionResult regression ? [.. regression.Model.Predict(said).Warnings] : [];
        List<(string Name, string Note)> notes = [];
        List<ResultCell[]> rows = [];
        foreach ((string name, Quantity quantity) in quantities)
        {
            double estimate = _fit.Estimate(quantity);
            ConfidenceInterval? bounds = HasIntervals ? Interval(quantity) : null;
            int digits = Digits(estimate, bounds);
            ResultCell[] error = withErrors ? [_fit.StandardError(quantity) is { } value ? Number(value, 3) : default] : [];
            ResultCell[] ends = bounds is null ? [] : [bounds.LowerIsOpen ? "open" : Number(bounds.Lower, digits), bounds.UpperIsOpen ? "open" : Number(bounds.Upper, digits)];
            rows.Add([name, double.IsPositiveInfinity(estimate) && !withErrors ? "never" : Number(estimate, digits), .. error, .. ends]);
            notes.Add((name, double.IsPositiveInfinity(estimate) ? "Under this fit, so many units never fail." : ""));
            notes.Add((name, known.Aggregate(bounds?.Note ?? "", (note, warning) => note.Replace(warning, "")).Trim()));
        }

        string[] headers = [header, "estimate", .. withErrors ? ["std. error"] : (string[])[], .. HasIntervals ? ["lower", "upper"] : (string[])[]];
        _page.Table(new(headers, rows), withErrors ? "dense" : null);
        _page.List(notes.Where(note => note.Note != "").GroupBy(note => note.Note, note => note.Name).Select(same => $"{string.Join(", ", same)}: {same.Key}"), "notes");
    }

    /// <summary>The profiles of some quantities, or the reason for having none.</summary>
    public IEnumerable<Figure> Profiles(IEnumerable<Quantity> quantities) => IsLarge
        ? [Figure.Absent("Profile likelihood", Invariant($"It is not computed for more than {MostRowsToProfile:N0} rows."))]
        : quantities.Select(quantity => ProfileFigure.Draw(_fit, quantity, _options.Level, _cancellationToken));

    private static ResultCell Number(double value, int digits) => new(value, Text.Format(value, digits));

    // Enough to tell the bounds from each other, and a high reliability from 1.
    private static int Digits(double estimate, ConfidenceInterval? bounds)
    {
        double gap = Math.Min(bounds?.Upper - bounds?.Lower ?? double.PositiveInfinity, estimate < 1 ? 1 - estimate : double.PositiveInfinity);
        return gap > 0 && double.IsFinite(gap) && double.IsFinite(estimate) ? (int)Math.Clamp(3 + Math.Log10(Math.Abs(estimate) / gap), 4, 15) : 4;
    }

    private ConfidenceInterval Interval(Quantity quantity) => _method switch
    {
        IntervalMethod.Wald => _fit.WaldInterval(quantity, _options.Level),
        IntervalMethod.Profile => _fit.ProfileInterval(quantity, _options.Level, cancellationToken: _cancellationToken),
        _ => (_bootstrap ??= _fit.Bootstrap(cancellationToken: _cancellationToken)).Interval(quantity, _options.Level),
    };
}
