namespace Lifetime.Distributions.Cli.Tests;

/// <summary>A test that needs signals, a shell, or links that anyone may make.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a Unix system." : null;
}
