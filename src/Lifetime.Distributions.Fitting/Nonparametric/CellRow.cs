namespace Lifetime.Distributions.Fitting;

/// <summary>A row in terms of <see cref="InnermostIntervals"/>: it failed in the cells [From, To), given that it failed in [WindowFrom, WindowTo).</summary>
internal readonly record struct CellRow(int From, int To, int WindowFrom, int WindowTo, int Count)
{
    /// <summary>For each cell, the number of units whose chosen range holds it.</summary>
    public static long[] Cover(CellRow[] rows, int cells, Func<CellRow, (int From, int To)> range)
    {
        var cover = new long[cells + 1];
        foreach (CellRow row in rows)
        {
            (int from, int to) = range(row);
            cover[from] += row.Count;
            cover[to] -= row.Count;
        }

        for (int j = 1; j <= cells; j++)
        {
            cover[j] += cover[j - 1];
        }

        return cover;
    }

    /// <summary>The row with time reversed.</summary>
    public CellRow Mirrored(int cells) => new(cells - To, cells - From, cells - WindowTo, cells - WindowFrom, Count);
}
