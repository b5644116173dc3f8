using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Lifetime.Distributions.IO;

/// <summary>Decides which values of a status column are failures.</summary>
internal sealed partial class StatusCoding
{
    private static readonly HashSet<string> Failures = Heading.Set("f fail fails failed failure dead died death event broken broke cracked exact uncensored ausfall ausgefallen");

    private static readonly HashSet<string> Survivals = Heading.Set(
        "s c + susp suspended suspension cens censor censored rightcensored running stillrunning inservice working operating survived surviving survivor alive "
        + "ok pass passed runout unfailed notfailed nofailure zensiert");

    private static readonly HashSet<string> Yes = Heading.Set("1 y yes t true ja oui si sí wahr vrai");
    private static readonly HashSet<string> No = Heading.Set("0 n no false nein non falsch faux");

    private readonly TextColumn _column;
    private readonly ReadContext _context;
    private readonly string[] _keys;
    private readonly Dictionary<string, bool> _legend = [];

    public StatusCoding(TextColumn column, ReadContext context)
    {
        (_column, _context) = (column, context);
        _keys = [.. column.Distinct.Select(value => Key(value.Cell))];
        foreach (Match entry in Legend().Matches(column.Column.Header[..Math.Min(Heading.Longest, column.Column.Header.Length)]))
        {
            var (left, right) = (Key(Cell.Of(entry.Groups[1].Value)), Key(Cell.Of(entry.Groups[2].Value)));
            if ((Meaning(right) ?? Meaning(left)) is { } isFailure)
            {
                _legend[Meaning(right) is null ? right : left] = isFailure;
            }
        }

        if (context.Options.FailureValue is { } given && !_keys.Contains(Key(Cell.Of(given))))
        {
            throw context.Ask(ReadOption.FailureValue, $"no status is {SafeText.Quote(given)}. Set {context[ReadOption.FailureValue]} to one of {Values(_ => true)}.", column: column.Column, value: given);
        }

        IsFailure = [.. Enumerable.Range(0, _keys.Length).Select(Decide)];
    }

    /// <summary>For each distinct cell, whether it is a failure; null for a blank that no option explains.</summary>
    public bool?[] IsFailure { get; }

    /// <summary>Whether a cell says failed or running in words, whatever its column is called.</summary>
    public static bool IsWord(Cell cell) => Meaning(Key(cell)) is not null;

    /// <summary>True for a word that says failed, false for one that says running, and null for any other cell.</summary>
    public static bool? Meaning(Cell cell) => Meaning(Key(cell));

    /// <summary>Whether a cell is 1 or 0, yes or no, true or false.</summary>
    public static bool IsFlag(Cell cell) => Yes.Contains(Key(cell)) || No.Contains(Key(cell));

    public static LifeDataFormatException TooMany(TextColumn column, ReadContext context) => context.Ask(
        ReadOption.Status,
        Invariant($"the column has more than {Limits.Statuses} different values, so it is no status. Set {context[ReadOption.Status]} to another column, or to \"{ReadOptions.None}\"."),
        column.Distinct[^1].Row,
        column.Column,
        column.Distinct[^1].Cell.Text);

    public override string ToString() => string.Join("; ", new[] { (Value: true, Name: "failed"), (Value: false, Name: "censored") }
        .Where(kind => IsFailure.Contains(kind.Value))
        .Select(kind => $"{kind.Name}: {Values(i => IsFailure[i] == kind.Value)}"));

    private static bool? Meaning(string key) => Failures.Contains(key) ? true : Survivals.Contains(key) ? false : null;

    private static string Key(Cell cell) =>
        cell.IsMissing ? ""
        : NumberText.Read(cell) is { Form: NumberForm.Plain or NumberForm.Point or NumberForm.Comma, HasPlus: false } number ? Invariant($"{number.Value}")
        : cell.Text is "1.000" or "1,000" ? "1"
        : string.Concat(Cell.Fold(cell.Text).TrimEnd('.').Where(c => c is not (' ' or '-' or '_')));

    [GeneratedRegex(@"(\w+) ?= ?((?:not |no |still |right.)?\w+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Legend();

    private bool? Decide(int index)
    {
        string key = _keys[index];
        if (_context.Options.FailureValue is { } given && key == Key(Cell.Of(given)))
        {
            return true;
        }

        if (key.Length == 0)
        {
            return _context.Options.BlankStatus is { } blank ? blank == BlankStatus.Failed : null;
        }

        (Cell cell, int row) = _column.Distinct[index];
        if (Workbook.IsErrorValue(cell))
        {
            throw _context.Error($"{cell.Shown} is a formula's error. Correct it, or remove the row.", row, _column.Column, cell.Text);
        }

        if (_context.Options.FailureValue is not null)
        {
            return false;
        }

        if (_legend.TryGetValue(key, out bool explained))
        {
            return explained;
        }

        // Beside T, as R abbreviates them, F is false.
        bool isFalse = No.Contains(key) || (key == "f" && _keys.Contains("t"));
        if (!isFalse && Meaning(key) is { } meaning)
        {
            return meaning;
        }

        if (_legend.Count == 1 && _keys.Where(other => other.Length > 0).Union(_legend.Keys).Count() == 2)
        {
            return !_legend.Values.Single();
        }

        bool? yesIsFailure = _legend.Count > 0 ? null : Heading.Of(_column.Column.Header).YesIsFailure;
        if ((isFalse || Yes.Contains(key)) && yesIsFailure is not null)
        {
            return isFalse != yesIsFailure;
        }

        throw _context.Ask(
            ReadOption.FailureValue,
            $"{cell.Shown} may mean failed or still running; the column holds {Values(_ => true)}. Set {_context[ReadOption.FailureValue]} to the one that marks a failure, "
                + $"or {_context[ReadOption.Status]} to \"{ReadOptions.None}\" if this is no status.",
            row,
            _column.Column,
            cell.Text);
    }

    private string Values(Func<int, bool> include) => SafeText.List(Enumerable.Range(0, _keys.Length).Where(include).Select(i => _column.Distinct[i].Cell.Shown).Distinct());
}
