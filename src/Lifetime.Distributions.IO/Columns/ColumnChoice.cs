using System.Globalization;
using static System.FormattableString;

namespace Lifetime.Distributions.IO;

/// <summary>Gives each column its purpose: from the options, then from the headers, and asks where two readings remain.</summary>
internal sealed class ColumnChoice
{
    private readonly TableLayout _layout;
    private readonly ReadContext _context;
    private readonly TableColumn[] _columns;
    private readonly Heading[] _headings;
    private readonly List<Row> _sample;
    private readonly HashSet<ReadOption> _settled = [];

    public ColumnChoice(TableLayout layout, ReadContext context)
    {
        (_layout, _context) = (layout, context);
        _sample = layout.Sample.FindAll(row => row.HasNumber);
        _columns = [.. Enumerable.Range(0, layout.Width).Select(i => new TableColumn(i + 1, layout.Header?[i].Text ?? "", null))];
        _headings = [.. _columns.Select(column => Heading.Of(column.Header))];

        ApplyOptions();
        ChooseTimes();
        ChooseStatus();
        ChooseOptional(ReadOption.Count, "the number of units in each row");
        ChooseOptional(ReadOption.Entry, "the age at which observation began");
        ChooseOptional(ReadOption.Cutoff, "a cutoff age");
        if (Has(ReadOption.Lower) && !Has(ReadOption.Count) && !_settled.Contains(ReadOption.Count) && Free.Where(column => HoldsNumbers(column) && !CountsRows(column)).ToList() is [_, ..] others)
        {
            context.Note($"No count column was found, so each row is one unit. If the counts are in column {SafeText.List(others)}, set {context[ReadOption.Count]}.");
        }

        if (!Has(ReadOption.Status) && (context.Options.FailureValue is not null || context.Options.BlankStatus is not null))
        {
            throw Ask(ReadOption.Status, "an option says how to read the status, but no column is known to hold it");
        }
    }

    public IReadOnlyList<TableColumn> Columns => _columns;

    public List<(TableColumn Column, bool IsCategorical)> Covariates { get; } = [];

    public TableColumn? this[ReadOption role] => Array.Find(_columns, column => column.Role == role);

    /// <summary>The unit that the header, or the row below it, gives for a column.</summary>
    public string? UnitOf(TableColumn column) => (_layout.Units is { } units ? TimeUnits.Of(units[column.Number - 1]) : null) ?? _headings[column.Number - 1].Unit;

    public bool IsEmpty(TableColumn column) => column is { Header: "", Role: null } && Values(column).Count == 0;

    private IEnumerable<TableColumn> Free => _columns.Where(column => column.Role is null);

    private bool Has(ReadOption role) => this[role] is not null;

    private void Use(TableColumn column, ReadOption role) => _columns[column.Number - 1] = column with { Role = role };

    private List<Cell> Values(TableColumn column) => [.. _sample.Select(row => row[column.Number - 1]).Where(cell => !cell.IsMissing)];

    private bool HoldsNumbers(TableColumn column) => Values(column).Exists(cell => cell.IsNumber);

    private bool MayBeBounds(TableColumn column) => HoldsNumbers(column) || Values(column).Count == 0;

    // R and pandas give their row names, which may be shuffled or filtered, no header.
    private bool CountsRows(TableColumn column) =>
        TableLayout.IsSequence(Values(column)) || (column is { Number: 1, Header: "" or "Unnamed: 0" } && _layout.Header is not null);

    private List<TableColumn> Suggested(ReadOption role, bool clear) =>
        _settled.Contains(role) ? [] : [.. Free.Where(column => _headings[column.Number - 1] is var heading && heading.Role == role && heading.IsClear == clear)];

    private void ApplyOptions()
    {
        ReadOptions options = _context.Options;
        (ReadOption, string?)[] named =
        [
            (ReadOption.Time, options.Time), (ReadOption.Status, options.Status), (ReadOption.Lower, options.Lower), (ReadOption.Upper, options.Upper),
            (ReadOption.Count, options.Count), (ReadOption.Entry, options.Entry), (ReadOption.Cutoff, options.Cutoff),
        ];
        foreach ((ReadOption role, string? name) in named)
        {
            if (name is not null && _settled.Add(role) && !Heading.Same(ReadOptions.None, name))
            {
                Use(Unused(Find(name, role), role), role);
            }
        }

        HashSet<int> categorical = [.. options.Categorical.Select(name => Find(name, ReadOption.Categorical).Number)];
        foreach (int number in options.Covariates.Select(name => Find(name, ReadOption.Covariates).Number).Union(categorical))
        {
            Use(Unused(_columns[number - 1], ReadOption.Covariates), ReadOption.Covariates);
            Covariates.Add((_columns[number - 1], categorical.Contains(number)));
        }
    }

    private TableColumn Find(string name, ReadOption option)
    {
        TableColumn[] matches = Array.FindAll(_columns, column => column.Header == name.Trim());
        matches = matches.Length > 0 ? matches : Array.FindAll(_columns, column => Heading.Same(column.Header, name));
        matches = matches.Length > 0 ? matches : Array.FindAll(_columns, column => Heading.Same(column.Header.Split('(', '[')[0], name));
        return matches switch
        {
            [var only] => only,
            [] when int.TryParse(name, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= _columns.Length => _columns[number - 1],
            [] => throw Ask(option, $"there is no column {SafeText.Quote(name)}", value: name),
            _ => throw Ask(option, $"several columns are called {SafeText.Quote(name)}", matches, name),
        };
    }

    private TableColumn Unused(TableColumn column, ReadOption option) => column.Role is { } taken
        ? throw _context.Ask(option, $"both {_context[taken]} and {_context[option]} name this column. Change one of them.", column: column)
        : column;

    private void ChooseTimes()
    {
        if (Has(ReadOption.Time))
        {
            if (Has(ReadOption.Lower) || Has(ReadOption.Upper))
            {
                throw _context.Ask(ReadOption.Time, $"give either {_context[ReadOption.Time]}, or {_context[ReadOption.Lower]} and {_context[ReadOption.Upper]}, not both.");
            }

            return;
        }

        List<TableColumn> times = Suggested(ReadOption.Time, clear: true), vague = Suggested(ReadOption.Time, clear: false).FindAll(HoldsNumbers);
        List<TableColumn> lowers = Suggested(ReadOption.Lower, clear: true), uppers = Suggested(ReadOption.Upper, clear: true);
        List<TableColumn> numeric = times.FindAll(HoldsNumbers);
        bool named = Has(ReadOption.Lower) || Has(ReadOption.Upper);

        // Weibull++ pairs "Last Inspected" with "State End Time".
        bool inspected = lowers is [var lower] && lower.Header.StartsWith("last", StringComparison.OrdinalIgnoreCase) && uppers.Count == 0 && numeric.Count == 1
            && numeric[0].Header.Contains("end", StringComparison.OrdinalIgnoreCase);
        if (named || inspected || (lowers.Count > 0 && uppers.Count > 0))
        {
            if (!named && !inspected && numeric.Count > 0)
            {
                throw Ask(ReadOption.Time, $"there are both times and bounds; for the bounds, set {_context[ReadOption.Lower]} and {_context[ReadOption.Upper]}", numeric);
            }

            ChooseBound(ReadOption.Lower, lowers);
            ChooseBound(ReadOption.Upper, inspected && !named ? numeric : uppers);
            return;
        }

        List<TableColumn> starts = Suggested(ReadOption.Lower, clear: false).FindAll(MayBeBounds), ends = Suggested(ReadOption.Upper, clear: false).FindAll(MayBeBounds);
        if (numeric.Count == 0 && starts.Concat(lowers).FirstOrDefault() is { } start && ends.Concat(uppers).FirstOrDefault() is { } end)
        {
            throw _context.Ask(
                ReadOption.Lower,
                $"columns {start} and {end} may bound each failure, or each unit's time under observation. "
                    + $"For the first, name them in {_context[ReadOption.Lower]} and {_context[ReadOption.Upper]}; for the second, in {_context[ReadOption.Entry]} and {_context[ReadOption.Time]}.",
                _layout.Header?.Number);
        }

        // A clear header over cells that are no numbers is still chosen, so that the error names the first of them.
        List<TableColumn> candidates = numeric.Count > 0 ? numeric : times.Count > 0 ? times : vague.Count > 0 ? vague : UnnamedTimes();
        TableColumn time = candidates is [var only] ? only : throw Ask(ReadOption.Time, "several columns may hold the times", candidates);
        Use(time, ReadOption.Time);
        if (numeric.Count > 0 && vague.Concat(starts).Concat(ends).Concat(lowers).Concat(uppers).ToList() is [_, ..] others)
        {
            _context.Note($"The times are from column {time}; ignored {SafeText.List(others)}, which may hold times too. To use one, set {_context[ReadOption.Time]} or {_context[ReadOption.Entry]}.");
        }
    }

    private void ChooseBound(ReadOption role, List<TableColumn> candidates)
    {
        if (!Has(role))
        {
            Use(candidates is [var only] ? only : throw Ask(role, $"it is not clear which column holds the {role.ToString().ToLowerInvariant()} bounds"), role);
        }
    }

    private List<TableColumn> UnnamedTimes()
    {
        List<TableColumn> filled = [.. Free.Where(column => !IsEmpty(column))];
        List<TableColumn> candidates = filled.Count == 1 && _headings[filled[0].Number - 1].Role is not (ReadOption.Status or ReadOption.Lower or ReadOption.Upper)
            ? filled
            : filled.FindAll(column => !CountsRows(column) && _headings[column.Number - 1].Role is null && !Values(column).TrueForAll(StatusCoding.IsWord));

        // Beside any other column, the only numbers may as well be serial numbers or stresses.
        if (candidates is not [var only] || (filled.Count > 1 && !HoldsNumbers(only)) || _settled.Contains(ReadOption.Time))
        {
            throw Ask(ReadOption.Time, _layout.Header is null ? "the columns have no headers" : "no header is known as one of times");
        }

        if (only.Header.Length > 0 || filled.Count > 1)
        {
            _context.Note($"No header is known as one of times, so column {only} was used, as the only one that can hold them.");
        }

        return candidates;
    }

    private void ChooseStatus()
    {
        if (_settled.Contains(ReadOption.Status))
        {
            return;
        }

        List<TableColumn> named = Suggested(ReadOption.Status, clear: true);
        List<TableColumn> plausible = named.FindAll(column => Values(column).Exists(cell => StatusCoding.IsWord(cell) || StatusCoding.IsFlag(cell) || cell.IsNumber));

        // Both meanings must occur, since a column of grades may hold only C or only F.
        List<TableColumn> worded = Has(ReadOption.Lower) ? [] : [.. Free.Where(column => Values(column) is var cells && cells.TrueForAll(StatusCoding.IsWord)
            && cells.Select(StatusCoding.Meaning).Distinct().Count() == 2)];
        List<TableColumn> candidates = plausible.Count > 0 ? plausible : named.Count > 0 ? named : worded;
        if (candidates.Count > 0)
        {
            Use(candidates is [var only] ? only : throw Ask(ReadOption.Status, "several columns may hold the status", candidates), ReadOption.Status);
            if (named.Count == 0)
            {
                _context.Note($"Column {candidates[0]} was used as the status, for its values. If it is none, set {_context[ReadOption.Status]} to \"{ReadOptions.None}\".");
            }
        }
        else if (Has(ReadOption.Time) && Suggested(ReadOption.Status, clear: false).Find(column => Values(column) is [_, ..] cells && cells.TrueForAll(IsCode)) is { } doubtful)
        {
            throw Doubt(ReadOption.Status, doubtful, "the status");
        }
        else if (Has(ReadOption.Time) && Free.Where(MayBeStatus).ToList() is [_, ..] flags)
        {
            _context.Note($"No status column was found, so times count as failures. If the status is in column {SafeText.List(flags)}, set {_context[ReadOption.Status]}.");
        }
    }

    private bool MayBeStatus(TableColumn column) =>
        _headings[column.Number - 1].Role is var role and not ReadOption.Count && Values(column) is [_, ..] cells
        && (role == ReadOption.Status || cells.Exists(StatusCoding.IsWord) || cells.TrueForAll(IsCode));

    private static bool IsCode(Cell cell) => StatusCoding.IsFlag(cell) || cell.Text == "2";

    private void ChooseOptional(ReadOption role, string meaning)
    {
        List<TableColumn> clear = Suggested(role, clear: true);
        List<TableColumn> numeric = clear.FindAll(HoldsNumbers);

        // "Entry" and "n" also head a column that numbers the rows.
        TableColumn? doubtful = numeric.Count > 0
            ? numeric.Find(column => Heading.Same(column.Header, "entry") && CountsRows(column))
            : Suggested(role, clear: false).Find(column => HoldsNumbers(column) && !CountsRows(column));
        if (doubtful is not null)
        {
            throw Doubt(role, doubtful, meaning);
        }

        if ((numeric.Count > 0 ? numeric : clear) is [_, ..] candidates)
        {
            Use(candidates is [var only] ? only : throw Ask(role, $"several columns may hold {meaning}", candidates), role);
        }
    }

    private LifeDataFormatException Doubt(ReadOption role, TableColumn column, string meaning) =>
        _context.Ask(role, $"this column may or may not be {meaning}. Set {_context[role]} to {column} or to \"{ReadOptions.None}\".", _layout.Header?.Number, column);

    private LifeDataFormatException Ask(ReadOption option, string problem, IEnumerable<TableColumn>? choices = null, string? value = null) => _context.Ask(
        option,
        $"{problem}. Set {_context[option]} to a column's header or number: "
            + SafeText.List((choices ?? _columns).Select(column => column.Header.Length > 0 ? Invariant($"{column} ({column.Number})") : column.ToString())) + ".",
        (_layout.Header ?? _layout.Sample[0]).Number,
        value: value);
}
