using System.Globalization;
using System.Text;

namespace Lifetime.Distributions.IO.Tests;

internal static class Reading
{
    /// <summary>Reads through a pipe under a decimal-comma culture, and checks that the invariant culture gives the same.</summary>
    public static LifeTable Read(byte[] bytes, ReadOptions? options = null)
    {
        LifeTable table = Under(decimalComma: true, () => LifeDataReader.Read(new Pipe(bytes), "test.csv", options));
        LifeTable invariant = Under(decimalComma: false, () => LifeDataReader.Read(new MemoryStream(bytes), "test.csv", options));
        table.Data.SequenceEqual(invariant.Data).Should().BeTrue();
        table.ToString().Should().Be(invariant.ToString());
        table.Notes.Should().Equal(invariant.Notes);
        return table;
    }

    public static LifeTable Read(string text, ReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static LifeDataFormatException Refusal(byte[] bytes, ReadOptions? options = null) => Assert.Throws<LifeDataFormatException>(() => Read(bytes, options));

    public static LifeDataFormatException Refusal(string text, ReadOptions? options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    private static LifeTable Under(bool decimalComma, Func<LifeTable> read)
    {
        CultureInfo original = CultureInfo.CurrentCulture;

        // Built from the invariant culture, so that it needs no locale data on the machine.
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        if (decimalComma)
        {
            (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator, culture.TextInfo.ListSeparator) = (",", ".", ";");
        }

        CultureInfo.CurrentCulture = culture;
        try
        {
            return read();
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }
}
