using static System.FormattableString;

namespace Lifetime.Distributions.IO;

/// <summary>Tells the data below a header from comments, repeated headers, totals and footers. Every row that it skips gets a note.</summary>
internal sealed class DataRows(TableLayout layout, IReadOnlyList<TableColumn> columns, ReadContext context)
{
    private static readonly HashSet<string> Totals = new(["total", "totals", "subtotal", "grand total", "sum", "summe", "gesamt"], StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Statistics = new(
        ["mean", "average", "avg", "median", "min", "max", "minimum", "maximum", "count", "sd", "std", "stdev", "std dev", "mtbf", "mttf", "mittelwert"], StringComparer.OrdinalIgnoreCase);

    private readonly int _time = columns.First(column => column.Role is ReadOption.Time or ReadOption.Lower).Number - 1;
    private readonly int? _status = columns.FirstOrDefault(column => column.Role == ReadOption.Status)?.Number - 1;

    /// <summary>Whether a row is a Markdown fence or a line drawn across the table.</summary>
    public static bool IsRule(Row row) =>
        row[row.First].Text is ['`', '`', '`', ..] || (row[row.First].Text is ['-' or '=' or ':', _, _, ..] && row.Filled.All(cell => !cell.Text.AsSpan().ContainsAnyExcept("-=:+ ")));

    public IEnumerable<Row> Read()
    {
        // Whether these rows are a footer shows only when the file ends.
        List<Row> held = [];
        HashSet<string> labelsInData = new(StringComparer.OrdinalIgnoreCase);
        int previous = int.MaxValue;
        foreach (Row row in layout.Rows())
        {
            bool afterGap = row.Number - 1 > previous;
            previous = row.Number;
            if (ReasonToSkip(row) is { } reason)
            {
                context.Note(row.Number, reason);
            }
            else if (held.Count < Limits.TitleRows && ((IsSummary(row) && !labelsInData.Contains(Label(row))) || ((afterGap || held.Count > 0) && IsRemark(row))))
            {
                held.Add(row);
            }
            else
            {
                foreach (Row earlier in held)
                {
                    labelsInData.Add(Label(earlier));
                    yield return Totals.Contains(Label(earlier)) && RoleAt(earlier.First) != ReadOption.Covariates
                        ? throw context.Error($"{earlier.Shown} looks like a total, but data follow it. Remove the row.", earlier.Number, value: Label(earlier))
                        : Checked(earlier);
                }

                if (afterGap && columns.Count == 1)
                {
                    context.Note(row.Number, "the blank above was skipped. In a lone column it may be a missing time.");
                }

                held.Clear();
                yield return Checked(row);
            }
        }

        held.ForEach(row => context.Note(Invariant($"Row {row.Number}: skipped as a total or footer: {row.Shown}.")));
    }

    private static string Label(Row row) => row[row.First].Text.TrimEnd(':');

    private ReadOption? RoleAt(int index) => index < columns.Count ? columns[index].Role : null;

    private string? ReasonToSkip(Row row)
    {
        string first = row[row.First].Text;
        if (char.IsAsciiDigit(first[0]))
        {
            return null;
        }

        return IsRule(row) ? "skipped as a line that only frames the table."
            : first is "#" or ['#', ' ' or '#', ..] && first.Trim('#').Length > 0 && !row[_time].IsNumber ? "skipped as a comment."
            : layout.Header is { } header && !row[_time].IsNumber && columns.All(column => Heading.Same(row[column.Number - 1].Text, header[column.Number - 1].Text)) ? "skipped as a repeat of the header."
            : null;
    }

    // "Average" may as well be a grade, and "Total" a supplier: a status in words, or a covariate's column, marks a unit.
    private bool IsSummary(Row row) =>
        !char.IsAsciiDigit(row[row.First].Text[0])
        && (Totals.Contains(Label(row)) || Statistics.Contains(Label(row)))
        && (_status is { } status && row.First != status
            ? !StatusCoding.IsWord(row[status]) && !(StatusCoding.IsFlag(row[status]) && row[_time].IsNumber && (RoleAt(row.First) == ReadOption.Covariates || !Totals.Contains(Label(row))))
            : RoleAt(row.First) != ReadOption.Covariates || Totals.Contains(Label(row)));

    private bool IsRemark(Row row) => !row[_time].IsNumber && row[row.First].Text is [not (>= '0' and <= '9'), ..] text && text.Contains(' ') && row.Filled.Count() == 1;

    private Row Checked(Row row)
    {
        if (layout.Separator == ' ' && row.Width != columns.Count)
        {
            throw context.Error(
                Invariant($"{row.Shown} has {row.Width} cells, not {columns.Count}, and spaces cannot show which is missing or extra. Separate the cells with commas or tabs."), row.Number);
        }

        if (row.Cells.Length > columns.Count && row.Width > columns.Count)
        {
            // Spreadsheets pad the header out to a remark at the side; a comma inside a cell shifts its row alone.
            Cell extra = row.Cells[columns.Count..].First(cell => !cell.IsBlank);
            bool isPadded = row.Width <= layout.Header?.Cells.Length && (layout.Separator != ',' || row[columns.Count].IsBlank || !(extra.IsNumber || StatusCoding.IsWord(extra)));
            if (layout.Separator is not null && !isPadded)
            {
                throw context.Error(
                    Invariant($"{row.Shown} has {row.Width} cells, but the table has {columns.Count}. Put quotes around a cell that holds the separator, or give every column a header."), row.Number, value: extra.Text);
            }

            context.Note(row.Number, "cells to the right of the last header were ignored.");
        }

        return row;
    }
}
