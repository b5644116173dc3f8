namespace Lifetime.Distributions.Cli;

/// <summary>A command of the tool. Its constructor declares its options, in the order that its help lists them.</summary>
internal abstract class ToolCommand : Command
{
    private readonly Option<string> _format;

    protected ToolCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        _format = this.Text("--format", "text|json|csv|markdown|latex", "The form of the output. Default: text.");
    }

    /// <summary>Command lines for the help, without the tool's name.</summary>
    public string[] Examples { get; }

    public ExitCode Run(ParseResult line, Terminal terminal) => Run(line, (OutputFormat)(line.Choice(_format) ?? 0), terminal);

    protected abstract ExitCode Run(ParseResult line, OutputFormat format, Terminal terminal);
}
