using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Lifetime.Distributions.Cli.Tests;

/// <summary>What one run of the tool gave.</summary>
internal sealed partial record Outcome(int Code, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Output);

    /// <summary>Runs a command line in this process, under a culture with a decimal comma. Double quotes keep a word together.</summary>
    public static Outcome Run(string line, string input = "")
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", PositiveInfinitySymbol = "∞" } };
        try
        {
            (StringWriter output, StringWriter error) = (new(), new());
            ExitCode code = Tool.Run(Words(line), new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error, IsWatched: false));
            return new((int)code, output.ToString(), error.ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    public static string[] Words(string line) => [.. Word().Matches(line).Select(word => word.Value.Trim('"'))];

    public static string HardCase(string name) => File.ReadAllText(Repository.PathOf($"tests/reference/hard-cases/{name}.csv"));

    public Outcome Succeeded()
    {
        Code.Should().Be(0, Error);
        return this;
    }

    /// <summary>Asserts the exit code, no result, and a last message that matches a pattern with wildcards.</summary>
    public void ShouldFail(int code, string message)
    {
        Error.TrimEnd('\n').Split('\n')[^1].Should().Match(message);
        Error.Should().NotContain("   at ").And.NotContain("(Parameter");
        (Code, Output).Should().Be((code, ""));
    }

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
