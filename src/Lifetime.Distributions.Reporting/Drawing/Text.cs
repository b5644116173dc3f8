using System.Globalization;
using System.Text;

namespace Lifetime.Distributions.Reporting;

/// <summary>Numbers for people, and outside text made harmless.</summary>
internal static class Text
{
    private const int LongestText = 2000;

    /// <summary>The format for so many significant digits, with no exponent below a billion.</summary>
    public static string Format(double value, int digits) => Math.Abs(value) < 1e9 && Math.Abs(value) >= Math.Pow(10, digits) - 0.5 ? "0" : Invariant($"g{digits}");

    public static string Number(double value, int digits = 4) => Tidy((value + 0.0).ToString(Format(value, digits), CultureInfo.InvariantCulture));

    /// <summary>A formatted number without the padding of its exponent.</summary>
    public static string Tidy(string number) => number.Replace("e+0", "e").Replace("e+", "e").Replace("e-0", "e-").Replace("Infinity", "∞");

    public static string Percent(double share) => Number(100 * share, 8) + "%";

    /// <summary>Text for a plot. A word joiner keeps OxyPlot from reading ^{ and _{ as markup.</summary>
    public static string Label(string text, int longest = 48) => Printable(text, longest).Replace("^{", "^\u2060{").Replace("_{", "_\u2060{");

    /// <summary>Text for an HTML or SVG element or a quoted attribute.</summary>
    public static string Markup(string text) =>
        Printable(text, LongestText).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    // Control characters are not valid XML, and format characters can reverse the text around them.
    private static string Printable(string text, int longest)
    {
        var printable = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (printable.Length >= longest)
            {
                return printable.Append('…').ToString();
            }

            bool hidden = rune.Value is 0xFFFE or 0xFFFF || (rune.Value != 0x2060 && Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format);
            printable.Append(Rune.IsWhiteSpace(rune) ? " " : hidden ? Invariant($"\\u{rune.Value:X4}") : rune.ToString());
        }

        return printable.ToString();
    }
}
