using static System.FormattableString;

namespace Lifetime.Distributions.IO;

/// <summary>Where a file's table begins: its header, a row of units, and the rows below them.</summary>
internal sealed class TableLayout
{
    /// <summary>The number of rows from which the layout and the columns' purposes are decided.</summary>
    public const int SampleRows = 1000;

    /// <summary>The number of cells at which a wide table's sample ends early.</summary>
    public const int SampleCells = 500_000;

    private readonly IRowSource _source;
    private readonly ReadContext _context;
    private bool _isList;

    private TableLayout(IRowSource source, List<Row> rows, ReadContext context)
    {
        (_source, _context) = (source, context);
        int? header = HeaderSearch.Find(rows, context.Options);
        int titles = header ?? rows.FindIndex(HeaderSearch.IsData);
        if (titles is < 0 or > Limits.TitleRows)
        {
            throw context.Error(
                Invariant($"found no header or number in the first {Limits.TitleRows} rows, which begin with {rows[0].Shown}. Give a column of times under a header such as \"time\"."), rows[0].Number);
        }

        rows[..titles].ForEach(row => context.Note(Invariant($"Row {row.Number}: skipped as a title: {row.Shown}.")));
        Header = header is null ? null : rows[titles];
        Sample = rows[(header + 1 ?? titles)..];
        if (Header is not null && Sample is [{ HasNumber: false } units, ..] && IsUnits(units))
        {
            context.Note(Invariant($"Row {units.Number}: skipped as a row of units: {units.Shown}."));
            Units = units;
            Sample.RemoveAt(0);
        }

        if (Sample.Count == 0)
        {
            throw context.Error($"there are no data below the header {Header!.Value.Shown}. Add at least one row.", Header.Value.Number);
        }

        AlignRowNames();
        DetectList();
        Width = _isList ? 1 : Header?.Width ?? Sample.Max(row => row.Width);
        if (Width > Limits.Columns)
        {
            throw context.Error(Invariant($"the table has {Width} columns, more than the limit of {Limits.Columns}. Remove those that are not needed."), (Header ?? Sample[0]).Number);
        }
    }

    public Row? Header { get; private set; }

    public Row? Units { get; }

    public int Width { get; }

    public char? Separator => _source.Separator;

    /// <summary>The first rows below the header.</summary>
    public List<Row> Sample { get; private set; }

    public static TableLayout Read(IRowSource source, ReadContext context)
    {
        List<Row> rows = [];
        for (long cells = 0; rows.Count < SampleRows && cells < SampleCells && source.Next() is { } row; cells += row.Cells.Length)
        {
            rows.Add(row);
        }

        return rows.Count > 0 ? new TableLayout(source, rows, context) : throw context.Error("the file is empty. Give at least one row of data.");
    }

    /// <summary>Whether the rows begin with 1, 2, 3 and so on.</summary>
    public static bool HasRowNames(IEnumerable<Row> rows) => IsSequence([.. rows.Select(row => row[0])]);

    /// <summary>Whether cells count up from 0 or 1.</summary>
    public static bool IsSequence(IReadOnlyList<Cell> cells) =>
        cells.Count > 2 && (cells[0].Text == "0" ? 0 : 1) is var first && cells.Index().All(cell => cell.Item.Text == Invariant($"{cell.Index + first}"));

    /// <summary>Every row below the header. This reads the rest of the file.</summary>
    public IEnumerable<Row> Rows()
    {
        foreach (Row row in Sample)
        {
            yield return row;
        }

        while (_source.Next() is { } row)
        {
            if (!_isList)
            {
                yield return row;
                continue;
            }

            foreach (Row item in Items(row))
            {
                yield return item;
            }
        }
    }

    private static IEnumerable<Row> Items(Row row) => row.Filled.Select(cell => new Row(row.Number, [cell]));

    private static bool IsUnits(Row row) =>
        row.Filled.Any(cell => TimeUnits.Of(cell) is not null) || row.Filled.All(cell => cell.Text is "-" or ['(', .., ')'] or ['[', .., ']']);

    // R's write.table gives row names no header. With commas, the extra cell may as well come from a decimal comma.
    private void AlignRowNames()
    {
        if (Header is { } header && Separator is not (null or ',') && Sample.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1)
            && Sample.Exists(row => row.Width > header.Cells.Length) && HasRowNames(Sample))
        {
            Header = header with { Cells = [Cell.Blank, .. header.Cells] };
            _context.Note("The header is one cell short, and the first column counts the rows: it was taken for row names.");
        }
    }

    // Papers print their data in one line, or wrapped over several with a shorter last one.
    private void DetectList()
    {
        ReadOptions options = _context.Options;
        List<Row> rows = Sample.FindAll(row => !DataRows.IsRule(row));
        bool hasShape = rows is [{ Width: > 1 }] || (rows is [{ Width: >= 5 }, .., _] && rows[^1].Width < rows[0].Width);
        bool mayBeList = Header is null || (Header.Value.Width == 1 && rows is [{ Width: > 2 }, ..]);
        _isList = hasShape && mayBeList && (options.Time ?? options.Lower ?? options.Status ?? options.Count) is null
            && rows.TrueForAll(row => row.Filled.Count(cell => cell.IsNumber) * 2 > row.Width);
        if (_isList)
        {
            Sample = [.. rows.SelectMany(Items)];
            _context.Note($"The numbers were read as one list of times. If they are a table's columns, add a header or set {_context[ReadOption.Time]}.");
        }
    }
}
