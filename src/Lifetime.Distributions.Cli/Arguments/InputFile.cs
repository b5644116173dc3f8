namespace Lifetime.Distributions.Cli;

/// <summary>Opens what a FILE argument names.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    /// <param name="path">A path, or <see cref="StandardInput"/>.</param>
    /// <param name="terminal">The source of standard input.</param>
    /// <param name="read">Reads the stream, given the name that messages call it.</param>
    /// <param name="ifMissing">What to add if there is no such file.</param>
    public static T Read<T>(string path, Terminal terminal, Func<Stream, string, T> read, string ifMissing)
    {
        using Stream stream = path == StandardInput ? terminal.OpenInput()
            : Directory.Exists(path) ? throw new ArgumentException($"{path} is a folder. Give a file.")
            : !File.Exists(path) ? throw new ArgumentException($"There is no file '{path}'. {ifMissing}")
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return read(stream, path == StandardInput ? "standard input" : path);
    }
}
