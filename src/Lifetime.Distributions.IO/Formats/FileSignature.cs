namespace Lifetime.Distributions.IO;

/// <summary>Tells a file's kind from its first bytes.</summary>
internal static class FileSignature
{
    /// <summary>True for a zip archive, false for what may be text, and an error for the other kinds that people give by mistake.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> head, ReadContext context)
    {
        string? problem = head switch
        {
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "this is an old Excel file (.xls) or a workbook with a password. Save it as .xlsx without a password, or as CSV.",
            [0x1F, 0x8B, ..] => "this file is compressed with gzip. Unpack it first.",
            _ when head.StartsWith("%PDF-"u8) => "this is a PDF file. Export the table as CSV or .xlsx.",
            _ => null,
        };
        return problem is null ? head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] : throw context.Error(problem);
    }

    /// <summary>Refuses decoded text that is no table.</summary>
    public static void CheckText(ReadOnlySpan<char> sample, ReadContext context)
    {
        int controls = 0;
        foreach (char c in sample)
        {
            controls += c is < ' ' and not ('\t' or '\r' or '\n' or '\0' or '\u001B') && c != context.Options.Separator ? 1 : 0;
        }

        if (controls > 2 + (sample.Length / 25))
        {
            throw context.Ask(ReadOption.Encoding, $"the file is neither text nor an xlsx workbook. Export the table as CSV or .xlsx or, if it is text, set {context[ReadOption.Encoding]}.");
        }

        if (sample.TrimStart() is ['<', '?' or '!', ..] or ['{', '"' or '\r' or '\n', ..] or ['[', '{' or '\r' or '\n', ..]
            || sample.TrimStart().StartsWith("<html", StringComparison.OrdinalIgnoreCase)
            || sample.TrimStart().StartsWith("<table", StringComparison.OrdinalIgnoreCase))
        {
            throw context.Error("the file holds HTML, XML or JSON. Export the table as CSV or .xlsx.");
        }
    }
}
