namespace Lifetime.Distributions.Cli;

/// <summary>The options that fitting one family and ranking many have in common.</summary>
internal sealed class SearchFlags(Command command)
{
    private readonly Option<bool> _freeTimeScale = command.Switch("--free-time-scale", "Add a time scale to families whose fit depends on the unit of time.");
    private readonly Option<string> _threads = command.Text("--threads", "N", "The most threads to use. Default: all. The result does not depend on it.");

    public FitOptions Read(ParseResult line) => new() { FreeTimeScale = line.Has(_freeTimeScale), MaxThreads = (int?)line.Whole(_threads, 1, 4096) };
}
