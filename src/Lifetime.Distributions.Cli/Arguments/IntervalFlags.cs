namespace Lifetime.Distributions.Cli;

/// <summary>The options that choose confidence intervals and set up a bootstrap.</summary>
internal sealed class IntervalFlags(Command command)
{
    private readonly Option<string> _method = command.Text("--interval", "wald|profile|bootstrap", "How to find the intervals. Default: wald.");
    private readonly Option<string> _level = command.Text("--level", "P", "The confidence level. Default: 0.95.");
    private readonly Option<string> _side = command.Text("--side", "both|lower|upper", "Which bounds to give. Default: both.");
    private readonly Option<string> _replicates = command.Text("--replicates", "N", "The number of bootstrap refits. Default: 1000.");
    private readonly Option<string> _seed = command.Text("--seed", "N", "The bootstrap's seed. Default: 1.");

    public IntervalPlan Read(ParseResult line, int? threads, bool bootstrapsTests)
    {
        var method = (IntervalMethod)(line.Choice(_method) ?? 0);
        var side = (IntervalSide)(line.Choice(_side) ?? 0);
        double level = _level.Number(line.GetValue(_level) ?? "0.95");
        if (!(level < 1 && level > (side == IntervalSide.TwoSided ? 0 : 0.5)))
        {
            throw _level.Wrong(line.GetValue(_level)!, $"between {(side == IntervalSide.TwoSided ? "0" : "0.5")} and 1, such as 0.95");
        }

        if (method != IntervalMethod.Bootstrap && !bootstrapsTests)
        {
            line.Refuse("is for a bootstrap. Add --interval bootstrap or --bootstrap-tests", _replicates, _seed);
        }

        var defaults = new BootstrapOptions();
        return new(method, level, side, new()
        {
            Replicates = (int?)line.Whole(_replicates, 1, 10_000_000) ?? defaults.Replicates,
            Seed = (int?)line.Whole(_seed, 0, int.MaxValue) ?? defaults.Seed,
            MaxThreads = threads,
        });
    }
}
