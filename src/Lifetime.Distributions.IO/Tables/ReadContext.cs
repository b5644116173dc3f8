using static System.FormattableString;

namespace Lifetime.Distributions.IO;

/// <summary>One reading of one file: its options, and the place where its errors and notes are worded.</summary>
internal sealed class ReadContext(string name, ReadOptions options, CancellationToken cancellation)
{
    private readonly List<string> _notes = [];
    private readonly OrderedDictionary<string, List<int>> _rowNotes = [];

    public string Name => name;

    public ReadOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    /// <summary>What the user knows an option as.</summary>
    public string this[ReadOption option] => options.OptionName?.Invoke(option) ?? $"{nameof(ReadOptions)}.{option}";

    public void CheckOptions()
    {
        if (options.DecimalMark is { } mark and not ('.' or ','))
        {
            throw Ask(ReadOption.DecimalMark, $"{SafeText.Quote(mark.ToString())} is not a decimal mark. Set {this[ReadOption.DecimalMark]} to \".\" or \",\".");
        }

        if (options.Separator is { } separator && (char.IsLetterOrDigit(separator) || separator is '"' or '\r' or '\n' or '\0' or '.' or '+' or '-'))
        {
            throw Ask(ReadOption.Separator, $"{SafeText.Quote(separator.ToString())} cannot separate cells. Set {this[ReadOption.Separator]} to a comma, a semicolon, a tab or the like.");
        }
    }

    /// <summary>A fault that only a change to the file can mend.</summary>
    public LifeDataFormatException Error(string problem, int? row = null, TableColumn? column = null, string? value = null, Exception? cause = null) =>
        new(name, problem, row, column, value, null, cause);

    /// <summary>A question that an option answers.</summary>
    public LifeDataFormatException Ask(ReadOption option, string problem, int? row = null, TableColumn? column = null, string? value = null) =>
        new(name, problem, row, column, value, option, null);

    public void Note(string note) => _notes.Add(note);

    /// <summary>A note that may hold for any number of rows, and is given once for all of them.</summary>
    public void Note(int row, string note)
    {
        if (!_rowNotes.TryGetValue(note, out List<int>? rows))
        {
            _rowNotes[note] = rows = [];
        }

        rows.Add(row);
    }

    public IReadOnlyList<string> Notes() =>
        [.. _notes, .. _rowNotes.Select(note => Invariant($"{(note.Value.Count == 1 ? "Row" : "Rows")} {SafeText.List(note.Value)}: {note.Key}"))];
}
