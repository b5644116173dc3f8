using System.IO.Compression;
using System.IO.Hashing;
using System.Xml;
using static System.FormattableString;

namespace Lifetime.Distributions.IO;

/// <summary>Checks a workbook's zip archive before any of it is parsed.</summary>
internal static class WorkbookArchive
{
    // Small sheets of repeated values compress without bound, and cost nothing to read.
    private const long AlwaysAllowed = 16 << 20;

    public static MemoryStream Load(ByteSource bytes, ReadContext context)
    {
        var memory = new MemoryStream();
        while (bytes.Next(Limits.WorkbookBytes) is { IsEmpty: false } block)
        {
            memory.Write(block);
        }

        return memory;
    }

    public static void Check(MemoryStream memory, ReadContext context)
    {
        using (var archive = new ZipArchive(memory, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (!archive.Entries.Any(entry => entry.FullName.Contains("workbook.", StringComparison.OrdinalIgnoreCase)))
            {
                throw context.Error("this is a zip archive or another program's document, not an xlsx workbook. Unpack it, or save the table as .xlsx or CSV.");
            }

            if (archive.Entries.Sum(entry => Math.Abs((double)entry.Length)) > Math.Clamp(memory.Length * Limits.ExpansionRatio, AlwaysAllowed, Limits.ExpandedBytes))
            {
                throw context.Error(Invariant(
                    $"the workbook expands beyond the limit of {Limits.ExpansionRatio} times its size or {Limits.ExpandedBytes >> 20} MiB. Save the sheet as CSV."));
            }

            var buffer = new byte[1 << 16];
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                CheckSum(entry, buffer, context.Cancellation);
            }

            if (archive.Entries.Where(IsSheet).Select(sheet => FirstUncalculated(sheet, context.Cancellation)).FirstOrDefault(cell => cell is not null) is { } first)
            {
                context.Note($"Formulas such as that in cell {SafeText.Quote(first)} have no saved result, and count as blank. Open the workbook in a spreadsheet program and save it again.");
            }
        }

        memory.Position = 0;
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase) && entry.FullName.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    // Libraries write formulas without results. ExcelDataReader shows those as blanks, and a blank upper bound means "still running".
    private static string? FirstUncalculated(ZipArchiveEntry sheet, CancellationToken cancellation)
    {
        using var xml = XmlReader.Create(sheet.Open(), new XmlReaderSettings { CloseInput = true });
        string? cell = null, element = null;
        bool awaitsResult = false;
        while (xml.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            switch (xml.NodeType)
            {
                case XmlNodeType.Element:
                    element = xml.LocalName;

                    // A formula that gives text may rightly give none.
                    cell = element != "c" ? cell : xml.GetAttribute("t") == "str" ? null : xml.GetAttribute("r");
                    awaitsResult |= element == "f" && cell is not null;
                    break;
                case XmlNodeType.Text when element is "v" or "t":
                    awaitsResult = false;
                    break;
                case XmlNodeType.EndElement when awaitsResult && xml.LocalName == "c":
                    return cell;
            }
        }

        return null;
    }

    // ZipArchive does not compare checksums, so a damaged digit would pass as data.
    private static void CheckSum(ZipArchiveEntry entry, byte[] buffer, CancellationToken cancellation)
    {
        using Stream content = entry.Open();
        var sum = new Crc32();
        long length = 0;
        while (length <= entry.Length && content.Read(buffer) is > 0 and int read)
        {
            cancellation.ThrowIfCancellationRequested();
            sum.Append(buffer.AsSpan(0, read));
            length += read;
        }

        if (length != entry.Length || sum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InvalidDataException("A part of the archive does not match its checksum.");
        }
    }
}
