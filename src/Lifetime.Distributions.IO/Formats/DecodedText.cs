using System.Globalization;
using System.Text;
using System.Text.Unicode;
using static System.FormattableString;

namespace Lifetime.Distributions.IO;

/// <summary>A file's characters: finds the encoding, turns every line ending into LF, and stops at a row that is too long.</summary>
internal sealed class DecodedText : TextReader
{
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private readonly ByteSource _bytes;
    private readonly ReadContext _context;
    private readonly Encoding? _encoding;
    private readonly Decoder? _decoder;
    private byte[] _unfinished = [];
    private string _block = "";
    private int _position;
    private bool _afterCarriageReturn;
    private bool _hasWesternBytes;
    private int _row;
    private long _readForRow;

    public DecodedText(ByteSource bytes, ReadContext context)
    {
        (_bytes, _context) = (bytes, context);
        _encoding = UnicodeForms.Marked(bytes.Head) ?? Named(context) ?? UnicodeForms.UnmarkedUtf16(bytes.Head);

        // Windows programs append to files that begin with a UTF-8 mark in their own code page, so UTF-8 is always read leniently.
        _decoder = _encoding is null or UTF8Encoding ? null : _encoding.GetDecoder();
        Fill();
        _block = _block.TrimStart('\uFEFF');
        FileSignature.CheckText(_block, context);
        Sample = bytes.IsLast || !_block.Contains('\n') ? _block : _block[.._block.LastIndexOf('\n')];
    }

    /// <summary>The file's first lines.</summary>
    public string Sample { get; }

    public string EncodingName => (_hasWesternBytes ? Western : _encoding ?? Encoding.UTF8).WebName;

    /// <summary>Starts counting the length of a row.</summary>
    public void BeginRow(int number) => (_row, _readForRow) = (number, 0);

    public LifeDataFormatException TooLong() => _context.Error(
        Invariant($"the row is longer than the limit of {Limits.LineLength} characters. Look for a quote that is not closed, or put one value on each line."), _row);

    public override int Read(char[] buffer, int index, int count)
    {
        if (_readForRow > Limits.LineLength)
        {
            throw TooLong();
        }

        while (_position == _block.Length)
        {
            if (!Fill())
            {
                return 0;
            }
        }

        int length = Math.Min(count, _block.Length - _position);
        _block.CopyTo(_position, buffer, index, length);
        _position += length;
        _readForRow += length;
        return length;
    }

    private static Encoding? Named(ReadContext context)
    {
        if (context.Options.Encoding?.Trim() is not { } name)
        {
            return null;
        }

        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, CultureInfo.InvariantCulture, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name.Replace("utf8", "utf-8", StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw context.Ask(ReadOption.Encoding, $"{SafeText.Quote(name)} is not a known encoding. Set {context[ReadOption.Encoding]} to a name such as utf-8, windows-1251 or shift_jis.", value: name);
        }
    }

    private bool Fill()
    {
        ReadOnlySpan<byte> bytes = _bytes.Next(Limits.TextBytes);
        var chars = new char[bytes.Length + 8];
        ReadOnlySpan<char> text = chars.AsSpan(0, _decoder?.GetChars(bytes, chars, _bytes.IsLast) ?? DecodeUtf8OrWestern([.. _unfinished, .. bytes], chars));
        bool splitLineEnd = _afterCarriageReturn && text.StartsWith('\n');
        _afterCarriageReturn = text.EndsWith('\r');
        _block = text[(splitLineEnd ? 1 : 0)..].ToString().Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        _position = 0;
        return bytes.Length > 0 || _block.Length > 0;
    }

    // The choice is made byte by byte, since the only accent in a file may come millions of rows in.
    private int DecodeUtf8OrWestern(ReadOnlySpan<byte> bytes, Span<char> chars)
    {
        int length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(bytes, chars[length..], out int read, out int written, replaceInvalidSequences: false, _bytes.IsLast);
            bytes = bytes[read..];
            length += written;
            if (status != System.Buffers.OperationStatus.InvalidData)
            {
                _unfinished = bytes.ToArray();
                return length;
            }

            if (!_hasWesternBytes)
            {
                _hasWesternBytes = true;
                _context.Note($"The file is not valid UTF-8, and was read as windows-1252. If its text looks wrong, set {_context[ReadOption.Encoding]}.");
            }

            length += Western.GetChars(bytes[..1], chars[length..]);
            bytes = bytes[1..];
        }
    }
}
