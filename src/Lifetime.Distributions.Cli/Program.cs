using Lifetime.Distributions.Cli;

return (int)Tool.Run(args, Terminal.OfProcess());
