namespace Lifetime.Distributions.Cli.Tests;

/// <summary>A temporary folder outside the checkout.</summary>
internal sealed class Folder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("lifetime-").FullName;

    public IEnumerable<string> Names => Directory.GetFileSystemEntries(Root).Select(Path.GetFileName);

    public string this[string name] => Path.Combine(Root, name);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
