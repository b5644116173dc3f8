using System.Text;

namespace Lifetime.Distributions.IO;

/// <summary>Recognizes the Unicode encodings from a file's first bytes.</summary>
internal static class UnicodeForms
{
    // The mark of UTF-32 begins with that of UTF-16, so it is tried first.
    private static readonly Encoding[] WithMarks =
        [Encoding.UTF8, Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode];

    public static Encoding? Marked(ReadOnlySpan<byte> head)
    {
        foreach (Encoding encoding in WithMarks)
        {
            if (head.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        return null;
    }

    // Digits and separators in UTF-16 have a zero in every other byte.
    public static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        Span<int> zeros = [0, 0];
        for (int i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        return zeros[1] > (head.Length / 4) + zeros[0] ? Encoding.Unicode : zeros[0] > (head.Length / 4) + zeros[1] ? Encoding.BigEndianUnicode : null;
    }
}
