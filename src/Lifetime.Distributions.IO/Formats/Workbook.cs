using System.Globalization;
using System.Text;
using ExcelDataReader;
using static System.FormattableString;

namespace Lifetime.Distributions.IO;

/// <summary>The rows of one sheet of an xlsx workbook.</summary>
internal sealed class Workbook : IRowSource
{
    private readonly IExcelDataReader _reader;
    private readonly ReadContext _context;
    private int _row;

    // ExcelDataReader asks for code page 1252 whatever the workbook holds.
    static Workbook() => System.Text.Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private Workbook(MemoryStream memory, ReadContext context)
    {
        _context = context;
        WorkbookArchive.Check(memory, context);
        _reader = ExcelReaderFactory.CreateOpenXmlReader(memory);
        int index = ChooseSheet();
        _reader.Reset();
        for (int i = 0; i < index; i++)
        {
            _reader.NextResult();
        }

        (Sheet, _row) = (_reader.Name ?? "", 0);
        if (_reader.RowCount > Limits.SheetRows || _reader.FieldCount > Limits.Columns || (long)_reader.RowCount * _reader.FieldCount > Limits.SheetCells)
        {
            throw context.Error(Invariant(
                $"sheet {SafeText.Quote(Sheet)} spans {_reader.RowCount} rows and {_reader.FieldCount} columns, beyond the limit of {Limits.SheetRows} rows, {Limits.Columns} columns or {Limits.SheetCells} cells. Delete stray cells, or save it as CSV."));
        }
    }

    public string? Sheet { get; }

    public string? Encoding => null;

    public char? Separator => null;

    public static Workbook Open(ByteSource bytes, ReadContext context)
    {
        MemoryStream memory = WorkbookArchive.Load(bytes, context);
        try
        {
            return new Workbook(memory, context);
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw Damaged(context, e);
        }
    }

    /// <summary>Whether a cell shows a formula's error, in a workbook or in text saved from one.</summary>
    public static bool IsErrorValue(Cell cell) =>
        cell.Text is "#N/A" or "#NAME?" or ['#', .., '!'];

    public Row? Next()
    {
        try
        {
            Row? row = NextRow(Limits.SheetRows);
            if (row is not null && _reader.RowHeight == 0)
            {
                _context.Note(_row, "hidden or filtered out in the sheet, but read like the others.");
            }

            return row;
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw Damaged(_context, e);
        }
    }

    public void Dispose() => _reader.Dispose();

    // The zip, XML and Excel readers document no set of exceptions for bad input, and throw a dozen kinds.
    private static bool IsDamage(Exception e) => e is not (LifeDataFormatException or OperationCanceledException);

    private static LifeDataFormatException Damaged(ReadContext context, Exception cause) =>
        context.Error("the workbook is damaged or incomplete. Open it in a spreadsheet program and save it again, as .xlsx or CSV.", cause: cause);

    private int ChooseSheet()
    {
        List<(string Name, bool Visible, bool HasNumbers, bool HasHeader)> sheets = [];
        do
        {
            _row = 0;
            List<Row> rows = [];
            int last = Math.Min(TableLayout.SampleRows, TableLayout.SampleCells / Math.Max(1, _reader.FieldCount));
            while (_context.Options.Sheet is null && NextRow(last) is { } row)
            {
                rows.Add(row);
            }

            sheets.Add((_reader.Name ?? "", _reader.VisibleState is null or "visible", rows.Exists(row => row.HasNumber), HeaderSearch.NamesTimes(rows, _context.Options)));
        }
        while (_reader.NextResult());

        string names = SafeText.List(sheets.Select(sheet => SafeText.Quote(sheet.Name)));
        if (_context.Options.Sheet is { } wanted)
        {
            int named = sheets.FindIndex(sheet => Heading.Same(sheet.Name, wanted));
            return named >= 0 ? named
                : int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= sheets.Count ? number - 1
                : throw _context.Ask(ReadOption.Sheet, $"there is no sheet {SafeText.Quote(wanted)}. Set {_context[ReadOption.Sheet]} to one of {names}.", value: wanted);
        }

        int[] likeliest = [.. Enumerable.Range(0, sheets.Count)
            .GroupBy(i => (sheets[i].HasNumbers, sheets[i].Visible, sheets[i].HasHeader))
            .MaxBy(group => group.Key)!];
        if (likeliest.Length > 1 && sheets[likeliest[0]].HasNumbers)
        {
            throw _context.Ask(ReadOption.Sheet, $"several sheets may hold the data. Set {_context[ReadOption.Sheet]} to one of {names}.");
        }

        if (sheets.Count > 1)
        {
            _context.Note($"Of the sheets {names}, only {SafeText.Quote(sheets[likeliest[0]].Name)} was read. For another, set {_context[ReadOption.Sheet]}.");
        }

        return likeliest[0];
    }

    private Row? NextRow(int last)
    {
        while (_row < last && _reader.Read())
        {
            _context.Cancellation.ThrowIfCancellationRequested();
            _row++;
            int width = Math.Min(_reader.FieldCount, Limits.Columns);
            while (width > 0 && CellAt(width - 1).IsBlank)
            {
                width--;
            }

            if (width > 0)
            {
                return new Row(_row, [.. Enumerable.Range(0, width).Select(CellAt)]);
            }
        }

        return null;
    }

    private Cell CellAt(int index) => _reader.GetValue(index) switch
    {
        // An error such as #DIV/0! has no value, and must not pass for a blank.
        null => _reader.GetCellError(index) is { } error ? new Cell(error switch { CellError.NA => "#N/A", CellError.DIV0 => "#DIV/0!", CellError.NAME => "#NAME?", _ => $"#{error}!" }) : Cell.Blank,
        double number => Cell.Of(number),
        int number => Cell.Of(number),
        TimeSpan duration => Cell.Of(duration.TotalHours) with { IsDuration = true },
        DateTime date => new Cell(date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)),
        object other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };
}
