namespace Lifetime.Distributions.IO;

/// <summary>A row's cells, and its number as the user's editor or spreadsheet shows it.</summary>
internal readonly record struct Row(int Number, Cell[] Cells)
{
    /// <summary>The number of cells up to the last one that is not blank.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => !cell.IsBlank) + 1;

    /// <summary>The index of the first cell that is not blank.</summary>
    public int First => Array.FindIndex(Cells, cell => !cell.IsBlank);

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsBlank);

    public bool HasNumber => Array.Exists(Cells, cell => cell.IsNumber);

    public string Shown => SafeText.Quote(string.Join(", ", Filled.Select(cell => cell.Text)));

    public Cell this[int index] => index < Cells.Length ? Cells[index] : Cell.Blank;
}
