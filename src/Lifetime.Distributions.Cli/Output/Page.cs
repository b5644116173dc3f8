namespace Lifetime.Distributions.Cli;

/// <summary>Tables and lines of prose as text, Markdown or LaTeX, with a blank line between blocks.</summary>
internal sealed class Page(OutputFormat format)
{
    private readonly List<string> _blocks = [];

    public void Add(ResultTable table) => _blocks.Add(format switch { OutputFormat.Markdown => table.ToMarkdown(), OutputFormat.Latex => table.ToLatex(), _ => table.ToText() });

    public void Add(params IEnumerable<string> lines)
    {
        if (string.Join(format == OutputFormat.Markdown ? "\n\n" : "\n", lines.Select(Prose)) is { Length: > 0 } block)
        {
            _blocks.Add(block + "\n");
        }
    }

    public override string ToString() => string.Join('\n', _blocks);

    // Markdown prose needs the same escapes as a table's header. In LaTeX it is a comment, so that the tables can be included anywhere.
    private string Prose(string line) => format switch
    {
        OutputFormat.Markdown => new ResultTable([line], []).ToMarkdown().Split('\n')[0][2..^2],
        OutputFormat.Latex => "% " + SafeText.Escape(line),
        _ => SafeText.Escape(line),
    };
}
