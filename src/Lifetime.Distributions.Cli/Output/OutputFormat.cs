namespace Lifetime.Distributions.Cli;

internal enum OutputFormat
{
    Text,
    Json,
    Csv,
    Markdown,
    Latex,
}
