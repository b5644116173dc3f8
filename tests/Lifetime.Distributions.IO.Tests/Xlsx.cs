using System.IO.Compression;
using System.Text;
using static System.FormattableString;

namespace Lifetime.Distributions.IO.Tests;

/// <summary>Writes the smallest workbooks that ECMA-376 allows.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Of(params object?[][] rows) => Zip(Parts(("Data", rows)));

    public static Dictionary<string, string> Parts(params (string Name, object?[][] Rows)[] sheets)
    {
        Dictionary<string, string> parts = new()
        {
            ["_rels/.rels"] = Links(Link("w", "officeDocument", "xl/workbook.xml")),
            ["xl/workbook.xml"] = $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>"
                + string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>")) + "</sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] = Links(
                string.Concat(sheets.Select((_, i) => Link($"s{i}", "worksheet", $"worksheets/sheet{i}.xml"))) + Link("t", "styles", "styles.xml")),
            ["xl/styles.xml"] = $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='46'/></cellXfs></styleSheet>",
        };
        foreach ((int i, var sheet) in sheets.Index())
        {
            parts[$"xl/worksheets/sheet{i}.xml"] = $"<worksheet xmlns='{Main}'><sheetData>"
                + string.Concat(sheet.Rows.Select((row, r) => $"<row r='{r + 1}'>{string.Concat(row.Select((value, c) => Cell(value, $"{(char)('A' + c)}{r + 1}")))}</row>"))
                + "</sheetData></worksheet>";
        }

        return parts;
    }

    public static byte[] Zip(Dictionary<string, string> parts, CompressionLevel level = CompressionLevel.Optimal)
    {
        var memory = new MemoryStream();
        using (var archive = new ZipArchive(memory, ZipArchiveMode.Create))
        {
            foreach ((string name, string content) in parts)
            {
                ZipArchiveEntry entry = archive.CreateEntry(name, level);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using Stream stream = entry.Open();
                stream.Write(Encoding.UTF8.GetBytes(content));
            }
        }

        return memory.ToArray();
    }

    private static string Links(string links) => $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{links}</Relationships>";

    private static string Link(string id, string type, string target) => $"<Relationship Id='{id}' Type='{Relations}/{type}' Target='{target}'/>";

    private static string Cell(object? value, string at) => value switch
    {
        null => "",
        string error when error.StartsWith('#') => $"<c r='{at}' t='e'><v>{error}</v></c>",
        string text => $"<c r='{at}' t='inlineStr'><is><t>{text}</t></is></c>",
        bool flag => $"<c r='{at}' t='b'><v>{(flag ? 1 : 0)}</v></c>",
        DateTime date => Invariant($"<c r='{at}' s='1'><v>{date.ToOADate()}</v></c>"),
        TimeSpan span => Invariant($"<c r='{at}' s='2'><v>{span.TotalDays}</v></c>"),
        _ => Invariant($"<c r='{at}'><v>{value}</v></c>"),
    };
}
