namespace Lifetime.Distributions.IO;

/// <summary>A saved model that is invalid, of a newer version or beyond a limit. The message is one line, safe for a terminal.</summary>
public sealed class ModelFormatException : FormatException
{
    internal ModelFormatException(string file, string? field, string problem, Exception? cause = null)
        : base(SafeText.Escape($"{file}{(field is null ? "" : $", field {field}")}: {problem}"), cause) => (File, Field) = (file, field);

    /// <summary>The file's path, or the name given with the stream.</summary>
    public string File { get; }

    /// <summary>The field at fault, such as <c>parameters.shape</c>; null if no one field is.</summary>
    public string? Field { get; }
}
