namespace Lifetime.Distributions.IO;

/// <summary>A column whose meaning depends on all its values. Each distinct cell is kept once.</summary>
internal sealed class TextColumn(TableColumn column)
{
    private readonly Dictionary<Cell, int> _codes = [];

    public TableColumn Column => column;

    /// <summary>The distinct cells, each with the row where it first occurs.</summary>
    public List<(Cell Cell, int Row)> Distinct { get; } = [];

    /// <summary>For each data row, its cell's index in <see cref="Distinct"/>.</summary>
    public List<int> Codes { get; } = [];

    public void Add(Cell cell, int row)
    {
        if (!_codes.TryGetValue(cell, out int code))
        {
            _codes[cell] = code = Distinct.Count;
            Distinct.Add((cell, row));
        }

        Codes.Add(code);
    }

    /// <summary>Turns a value for each distinct cell into a value for each data row.</summary>
    public T[] Expand<T>(IReadOnlyList<T> values) => [.. Codes.Select(code => values[code])];
}
