using Lifetime.Distributions.Fitting;
using static System.FormattableString;

namespace Lifetime.Distributions.IO;

/// <summary>Gathers the data rows column by column, and turns them into life data.</summary>
internal sealed class TableBody
{
    private static readonly HashSet<string> Infinity = new(["inf", "+inf", "infinity", "∞"], StringComparer.OrdinalIgnoreCase);

    private readonly TableLayout _layout;
    private readonly ColumnChoice _choice;
    private readonly ReadContext _context;
    private readonly NumberColumn _lower;
    private readonly NumberColumn? _upper, _count, _entry, _cutoff;
    private readonly TextColumn? _status;
    private readonly TextColumn[] _covariates;
    private readonly List<bool> _hasPlus = [];
    private readonly List<int> _rows = [];

    public TableBody(TableLayout layout, ColumnChoice choice, ReadContext context)
    {
        (_layout, _choice, _context) = (layout, choice, context);
        _lower = Numbers(ReadOption.Time) ?? Numbers(ReadOption.Lower)!;
        (_upper, _count, _entry, _cutoff) = (Numbers(ReadOption.Upper), Numbers(ReadOption.Count), Numbers(ReadOption.Entry), Numbers(ReadOption.Cutoff));
        _status = choice[ReadOption.Status] is { } status ? new TextColumn(status) : null;
        _covariates = [.. choice.Covariates.Select(covariate => new TextColumn(covariate.Column))];

        NumberColumn? Numbers(ReadOption role) => choice[role] is { } column ? new NumberColumn(column, context) : null;
    }

    public IReadOnlyList<TableColumn> Columns => _choice.Columns;

    public void Add(Row row)
    {
        if (_count is not null && NumberText.Read(At(row, _count.Column)) is { Form: not NumberForm.NotANumber, Value: 0 })
        {
            _context.Note(row.Number, "skipped, since the count is 0.");
            return;
        }

        if (_upper is null)
        {
            _hasPlus.Add(_lower.Add(At(row, _lower.Column), row.Number));
        }
        else
        {
            AddBounds(row, _upper);
        }

        _count?.Add(At(row, _count.Column), row.Number);
        AddOrOpen(_entry, row, 0, "a blank entry age was read as 0.");
        AddOrOpen(_cutoff, row, double.PositiveInfinity, "a blank cutoff was read as no cutoff.");
        _status?.Add(At(row, _status.Column), row.Number);
        if (_status?.Distinct.Count > Limits.Statuses)
        {
            throw StatusCoding.TooMany(_status, _context);
        }

        foreach (TextColumn covariate in _covariates)
        {
            covariate.Add(At(row, covariate.Column), row.Number);
        }

        _rows.Add(row.Number);
        if (_rows.Count > Limits.Rows)
        {
            throw _context.Error(Invariant($"the list has more than the limit of {Limits.Rows} times. Give equal times once, with a count column."), row.Number);
        }
    }

    public LifeTable ToTable(IRowSource source)
    {
        if (_rows.Count == 0)
        {
            throw _context.Error("no row below the header holds any units. Add at least one.", _layout.Sample[0].Number);
        }

        NumberColumn?[] numeric = [.. _covariates.Zip(_choice.Covariates, (text, asked) => CovariateValues.AsNumbers(text, asked.IsCategorical, _context))];
        NumberColumn[] numbers = [.. new[] { _lower, _upper, _count, _entry, _cutoff }.Concat(numeric).OfType<NumberColumn>()];
        char decimalMark = DecimalMarkChoice.Choose(numbers, source.Separator, _context);
        Array.ForEach(numbers, column => column.Settle(decimalMark));

        StatusCoding? coding = _status is null ? null : new StatusCoding(_status, _context);
        LifeData data = _upper is null ? Times(coding) : Intervals(_upper, coding);
        data = _count is null ? data : data.WithCounts(Counts(_count));
        data = _entry is null && _cutoff is null ? data : Truncated(data);
        _context.Cancellation.ThrowIfCancellationRequested();
        return new LifeTable(_context.Name, data, [.. _rows])
        {
            Sheet = source.Sheet,
            Encoding = source.Encoding,
            Separator = source.Separator,
            DecimalMark = decimalMark,
            Columns = [.. Columns.Where(column => !_choice.IsEmpty(column))],
            UnitName = UnitName(),
            StatusMeaning = coding?.ToString(),
            Covariates = [.. _covariates.Zip(numeric, Covariate)],
            Notes = _context.Notes(),
        };
    }

    private static Cell At(Row row, TableColumn column) => row[column.Number - 1];

    private void AddBounds(Row row, NumberColumn upper)
    {
        if (At(row, _lower.Column) is { IsMissing: true } lower && (At(row, upper.Column).IsMissing || NumberText.Read(At(row, upper.Column)) is { Form: not NumberForm.NotANumber, Value: 0 }))
        {
            throw _context.Error("the row has no lower bound, and no upper bound above 0. Give one of them, or remove the row.", row.Number, _lower.Column, lower.Text);
        }

        AddOrOpen(_lower, row, 0, At(row, _lower.Column).IsBlank ? null : "a missing lower bound was read as failed before the upper bound.");
        AddOrOpen(upper, row, double.PositiveInfinity, At(row, upper.Column).IsBlank ? null : "a missing upper bound was read as still running.");
    }

    private void AddOrOpen(NumberColumn? column, Row row, double open, string? note)
    {
        if (column is null)
        {
            return;
        }

        Cell cell = At(row, column.Column);
        if (!cell.IsMissing && !(open > 0 && Infinity.Contains(cell.Text)))
        {
            column.Add(cell, row.Number);
            return;
        }

        column.Values.Add(open);
        if (note is not null && cell.IsMissing)
        {
            _context.Note(row.Number, note);
        }
    }

    private LifeData Times(StatusCoding? coding)
    {
        List<double> times = _lower.Values;
        if (times.Count > 3 && Math.Abs(times.Sum() - (2 * times[^1])) < 1e-9 * times[^1])
        {
            _context.Note(_rows[^1], "its time is the sum of all those above. If it is a total, remove it: it was read as data.");
        }

        var failed = new bool[times.Count];
        for (int i = 0; i < failed.Length; i++)
        {
            bool? stated = coding?.IsFailure[_status!.Codes[i]];
            if (_hasPlus[i] && stated == true && !StatusCell(i).IsMissing)
            {
                throw StatusError(i, "marks a failure, but the + after the time marks a unit still running. Correct one of them.");
            }

            failed[i] = !_hasPlus[i] && (coding is null || (stated ?? throw BlankStatus(i)));
        }

        return failed.Contains(false) ? LifeData.RightCensored(times, failed) : LifeData.Complete(times);
    }

    private LifeData Intervals(NumberColumn upper, StatusCoding? coding)
    {
        for (int i = 0; i < _rows.Count; i++)
        {
            (double from, double to) = (_lower.Values[i], upper.Values[i]);
            if (from > to)
            {
                throw Error(i, upper, Invariant($"is below the lower bound {from}. Check whether they are swapped; for a unit still running, leave the upper bound blank."));
            }

            bool? failed = coding?.IsFailure[_status!.Codes[i]];
            if (failed == false && from == to)
            {
                upper.Values[i] = double.PositiveInfinity;
            }
            else if (failed == double.IsPositiveInfinity(to))
            {
                (Cell cell, string option) = (StatusCell(i), _context[ReadOption.Status]);
                throw _context.Ask(
                    ReadOption.Status,
                    Invariant($"{cell.Shown} contradicts the bounds {from} and {to}. Correct the row, or set {option} to \"{ReadOptions.None}\" to go by the bounds alone."),
                    _rows[i],
                    _status!.Column,
                    cell.Text);
            }
            else if (coding is not null && failed is null && from == to)
            {
                throw BlankStatus(i);
            }
        }

        return LifeData.Intervals(_lower.Values, upper.Values);
    }

    private int[] Counts(NumberColumn column) => [.. column.Values.Select((count, i) => double.IsInteger(count) && count <= int.MaxValue
        ? (int)count
        : throw Error(i, column, Invariant($"is not a whole number of units up to {int.MaxValue}. Correct it, or set {_context[ReadOption.Count]} to \"{ReadOptions.None}\".")))];

    private LifeData Truncated(LifeData data)
    {
        for (int i = 0; i < data.Count; i++)
        {
            LifeRow row = data[i];
            (double entry, double cutoff) = (_entry?.Values[i] ?? 0, _cutoff?.Values[i] ?? double.PositiveInfinity);
            bool isInterval = row.Censoring is Censoring.Left or Censoring.Interval;
            if (isInterval ? entry >= row.Upper : entry > row.Lower)
            {
                throw Error(i, _entry!, Invariant($"is too late an entry age for a unit seen until {(isInterval ? row.Upper : row.Lower)}. Give both as ages since new."));
            }

            if (cutoff <= entry || (row.Censoring == Censoring.None ? cutoff < row.Lower : cutoff <= row.Lower))
            {
                throw Error(i, _cutoff!, Invariant($"is too early a cutoff for a unit that reached {Math.Max(entry, row.Lower)}. Correct it, or leave it blank."));
            }
        }

        data = _entry is null ? data : data.WithEntry(_entry.Values);
        return _cutoff is null ? data : data.WithCutoff(_cutoff.Values);
    }

    private string? UnitName()
    {
        NumberColumn[] times = [.. new[] { _lower, _upper, _entry, _cutoff }.OfType<NumberColumn>()];
        foreach (NumberColumn column in times.Where(column => column.IsDuration))
        {
            _context.Note($"Column {column.Column} holds durations, which were read as hours.");
        }

        string[] units = [.. times.Select(column => column.IsDuration ? "hours" : _choice.UnitOf(column.Column)).OfType<string>().Distinct()];
        return units.Length > 1
            ? throw _context.Error($"the columns of times are in different units: {SafeText.List(units)}. Convert them to one.", _layout.Header?.Number)
            : units.FirstOrDefault();
    }

    private CovariateColumn Covariate(TextColumn text, NumberColumn? numbers) => new(
        text.Column.Header.Length > 0 ? text.Column.Header : $"column {text.Column}",
        numbers is null ? null : text.Expand(numbers.Values),
        numbers is null ? CovariateValues.AsCategories(text, _context) : null);

    private Cell StatusCell(int index) => _status!.Distinct[_status.Codes[index]].Cell;

    private LifeDataFormatException StatusError(int index, string problem) =>
        _context.Error($"{StatusCell(index).Shown} {problem}", _rows[index], _status!.Column, StatusCell(index).Text);

    private LifeDataFormatException BlankStatus(int index) => _context.Ask(
        ReadOption.BlankStatus,
        $"the status is {(StatusCell(index).IsBlank ? "blank" : StatusCell(index).Shown)}. Fill it in, or set {_context[ReadOption.BlankStatus]} to failed or censored.",
        _rows[index],
        _status!.Column,
        StatusCell(index).Text);

    private LifeDataFormatException Error(int index, NumberColumn column, string problem) =>
        _context.Error(Invariant($"{column.Values[index]} {problem}"), _rows[index], column.Column, Invariant($"{column.Values[index]}"));
}
