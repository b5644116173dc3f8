using System.Globalization;

namespace Lifetime.Distributions.Fitting;

/// <summary>A public data set that ships with the package. Immutable.</summary>
public sealed class LifeDataSet
{
    internal LifeDataSet(string name, string? unit, string description, string source) => (Name, UnitName, Description, Source) = (name, unit, description, source);

    /// <summary>The name that <see cref="DataSets.Get"/> takes.</summary>
    public string Name { get; }

    /// <summary>The unit of its times, where the source gives one.</summary>
    public string? UnitName { get; }

    /// <summary>What was measured.</summary>
    public string Description { get; }

    /// <summary>Whom to credit.</summary>
    public string Source { get; }

    /// <summary>The lives.</summary>
    public LifeData Data => field ??= LifeData.FromRows(Read());

    /// <summary>Its other columns by name, with one value for each row: the temperature of <c>motor-insulation</c>.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Covariates => field ??= Columns
        .Where(column => column.Key is not ("time" or "status" or "lower" or "upper" or "count"))
        .ToDictionary(column => column.Key, column => (IReadOnlyList<double>)Array.AsReadOnly(column.Value))
        .AsReadOnly();

    private Dictionary<string, double[]> Columns => field ??= Load();

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    private IEnumerable<LifeRow> Read() => Columns.TryGetValue("time", out double[]? times)
        ? times.Select((time, i) => Columns.GetValueOrDefault("status")?[i] == 0 ? LifeRow.Survivor(time) : LifeRow.Failure(time))
        : Columns["lower"].Select((lower, i) => new LifeRow(lower, Columns["upper"][i], (int)Columns["count"][i]));

    // The embedded files are plain: a header, commas, and an empty upper bound for a survivor.
    private Dictionary<string, double[]> Load()
    {
        using var reader = new StreamReader(typeof(LifeDataSet).Assembly.GetManifestResourceStream(Name + ".csv")!);
        string[][] lines = Array.ConvertAll(reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries), line => line.Split(','));
        return lines[0].Index().ToDictionary(
            header => header.Item,
            header => Array.ConvertAll(lines[1..], cells => cells[header.Index] is "" ? double.PositiveInfinity : double.Parse(cells[header.Index], CultureInfo.InvariantCulture)));
    }
}
