namespace Lifetime.Distributions.IO;

/// <summary>Reads life data from CSV, TSV, a bare list of numbers or an xlsx workbook. The content decides the format, not the file's name.</summary>
public static class LifeDataReader
{
    /// <summary>Reads a file, which another program may still have open.</summary>
    /// <exception cref="LifeDataFormatException">The content is invalid, ambiguous or beyond a limit, or does not match the options.</exception>
    /// <exception cref="IOException">The file is missing or cannot be read.</exception>
    /// <exception cref="UnauthorizedAccessException">The path is a folder, or reading it is not permitted.</exception>
    public static LifeTable Read(string path, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return Read(stream, path, options, cancellationToken);
    }

    /// <summary>Reads a stream from its position to its end, and leaves it open. It need not be seekable.</summary>
    /// <param name="stream">The bytes of a file.</param>
    /// <param name="name">What messages call the stream, such as "standard input".</param>
    /// <param name="options">What the reader should not work out for itself.</param>
    /// <param name="cancellationToken">Stops the reading, even while it waits for a pipe.</param>
    /// <exception cref="LifeDataFormatException">The content is invalid, ambiguous or beyond a limit, or does not match the options.</exception>
    public static LifeTable Read(Stream stream, string name, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        var context = new ReadContext(name, options ?? new ReadOptions(), cancellationToken);
        context.CheckOptions();

        var bytes = new ByteSource(stream, context);
        using IRowSource source = FileSignature.IsWorkbook(bytes.Head, context) ? Workbook.Open(bytes, context) : new DelimitedText(bytes, context);
        var layout = TableLayout.Read(source, context);
        var body = new TableBody(layout, new ColumnChoice(layout, context), context);
        foreach (Row row in new DataRows(layout, body.Columns, context).Read())
        {
            body.Add(row);
        }

        return body.ToTable(source);
    }
}
