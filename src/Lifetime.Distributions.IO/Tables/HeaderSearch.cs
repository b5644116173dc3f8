namespace Lifetime.Distributions.IO;

/// <summary>Finds the header among a file's first rows, below any titles and export details.</summary>
internal static class HeaderSearch
{
    public static bool NamesTimes(List<Row> rows, ReadOptions options) => ByName(rows, options) is not null;

    /// <summary>The index of the header row, or null if the data have none.</summary>
    public static int? Find(List<Row> rows, ReadOptions options) => ByName(rows, options) ?? ByShape(rows);

    /// <summary>Whether a row is data, good or bad: a typing slip in the first value must not pass for a title.</summary>
    public static bool IsData(Row row) =>
        row.HasNumber || (row[row.First] is var cell && (cell.IsMissing || Workbook.IsErrorValue(cell) || (char.IsAsciiDigit(cell.Text[0]) && !cell.Text.Contains(' '))));

    private static int? ByName(List<Row> rows, ReadOptions options)
    {
        int? best = null;
        int[] times = [];
        (int Roles, int Filled) bestScore = default;
        int numbered = 0;
        for (int i = 0; i < Math.Min(rows.Count, Limits.TitleRows + 1) && numbered < 3; i++)
        {
            Row row = rows[i];
            if (times.Any(column => row[column].IsNumber || (bestScore.Filled > 1 && TimeUnits.Of(row[column]) is not null && Heading.CountRoles(row) <= bestScore.Roles && bestScore.Roles > 1)))
            {
                break;
            }

            numbered += row[row.First].IsNumber ? 1 : 0;
            int[] named = [.. Enumerable.Range(0, row.Width).Where(column => NamesTime(row[column].Text, options))];
            (int Roles, int Filled) score = (Math.Max(1, Heading.CountRoles(row)), row.Filled.Count());

            // "Test duration, 5000" is an export detail, and "B, 6, took a long time" is data.
            bool isDetail = score.Roles < 2 && row.HasNumber && (score.Filled <= 2 || (Heading.CountRoles(row) == 0 && options.Time is null));
            if (named.Length > 0 && !isDetail && score.CompareTo(bestScore) >= 0)
            {
                (best, times, bestScore) = (i, named, score);
            }
        }

        // A lone "Failure times" above a wider table is its title.
        bool isTitle = bestScore.Filled == 1 && best + 1 is int below && below < rows.Count && rows[below] is { HasNumber: false } next && next.Filled.Count() > 1;
        return isTitle ? null : best;
    }

    private static bool NamesTime(string text, ReadOptions options) =>
        Heading.Of(text).Role is ReadOption.Time or ReadOption.Lower or ReadOption.Upper
        || (!Cell.Of(text).IsNumber && (Heading.Same(text, options.Time) || Heading.Same(text, options.Lower)));

    // The row of text just above the first row of data that has the table's usual width.
    private static int? ByShape(List<Row> rows)
    {
        int width = rows.Where(row => row.HasNumber).CountBy(row => row.Width).OrderByDescending(count => count.Value).FirstOrDefault().Key;
        int first = rows.FindIndex(row => IsData(row) && row.Width >= width);
        return first > 0 && !IsData(rows[first - 1]) && rows[first - 1].Width >= Math.Max(width - 1, Math.Min(width, 2)) && !DataRows.IsRule(rows[first - 1]) ? first - 1 : null;
    }
}
