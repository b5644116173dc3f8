using System.Globalization;

namespace Papers;

/// <summary>A number in a paper's table: its column in published.csv, its value, its decimals, and the size of its last printed digit.</summary>
internal sealed record PrintedFigure(string Column, double Value, int Decimals, double LastDigit)
{
    /// <summary>The tables round some figures and cut off others, so a figure stands for anything less than one last digit away.</summary>
    public bool AgreesWith(double value) => Math.Abs(value - Value) < LastDigit;

    /// <summary>A value to this figure's decimals, or to two digits where those would hide it.</summary>
    public string Show(double value) => value.ToString(Math.Abs(value) < 0.001 ? "0.#e0" : $"F{Decimals}", CultureInfo.InvariantCulture);

    public override string ToString() => Show(Value);
}
