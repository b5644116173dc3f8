using System.Diagnostics;
using System.Reflection;

namespace Lifetime.Distributions.Cli.Tests;

/// <summary>The tool, packed from what is already built and installed from that package alone, in a folder outside the checkout.</summary>
public sealed class InstalledTool : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public InstalledTool()
    {
        // Every output goes to the folder, since other test projects are running from the checkout.
        string configuration = typeof(Tool).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        Finish(Start(
            "dotnet", "pack", Repository.PathOf("src/Lifetime.Distributions.Cli"), "--no-build", "-c", configuration, "-o", Folder["feed"], "--disable-build-servers",
            $"-p:PublishDir={Folder["publish"]}/", $"-p:NuspecOutputPath={Folder["nuspec"]}/")).Succeeded();
        File.WriteAllText(Folder["nuget.config"], """<configuration><packageSources><clear /><add key="local" value="feed" /></packageSources></configuration>""");
        Finish(Start("dotnet", "tool", "install", "Lifetime.Distributions.Cli", "--tool-path", Folder["tools"], "--configfile", Folder["nuget.config"])).Succeeded();
    }

    internal Folder Folder { get; } = new();

    internal string Command => Path.Combine(Folder["tools"], "lifetime");

    public void Dispose() => Folder.Dispose();

    /// <summary>Gives a process its input, and waits for its end.</summary>
    internal static Outcome Finish(Process process, string input = "")
    {
        (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        int code = Wait(process);
        return new(code, output.Result, code == 0 ? error.Result : error.Result + output.Result);
    }

    internal static int Wait(Process process)
    {
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{process.StartInfo.FileName} did not end.");
        }

        return process.ExitCode;
    }

    internal Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder.Root, RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

        // The launcher has to find the runtime wherever it is installed.
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        return Process.Start(start);
    }
}
