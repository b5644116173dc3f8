namespace Lifetime.Distributions.Cli;

/// <summary>How a run ended. Scripts depend on these numbers.</summary>
internal enum ExitCode
{
    Success = 0,
    Fault = 1,
    BadInput = 2,
    NoEstimate = 3,
    NotConverged = 4,
}
