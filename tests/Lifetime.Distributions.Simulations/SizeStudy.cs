using Lifetime.Distributions.Fitting;
using static System.FormattableString;

namespace Lifetime.Distributions.Simulations;

/// <summary>How often bootstrap tests of fit at 5% reject a true Weibull model.</summary>
internal static class SizeStudy
{
    // With 199 refits, 5% is exactly 10 of the 200 possible ranks.
    private const int Refits = 199;
    private const double Level = 0.05;

    public static string Run()
    {
        List<ResultCell[]> rows = [];
        string accounts = "";
        foreach (Scenario scenario in (Scenario[])[Scenario.Weibull with { Censored = 0 }, Scenario.Weibull])
        {
            var trials = scenario.Run((fit, seed) => GoodnessOfFit.Bootstrap(fit, new BootstrapOptions { Replicates = Refits, Seed = seed, MaxThreads = 1 }));
            rows.AddRange(trials.Outcomes.SelectMany(result => result.Tests).Where(test => test.PValue is not null).GroupBy(test => test.Name).Select(tests => (ResultCell[])
            [
                scenario.ToString(), tests.Key, tests.Count(), Rejected(tests.Select(test => test.PValue)), Rejected(tests.Select(test => test.PValueIfKnown)),
            ]));
            accounts += Invariant($"- {trials.Account} {trials.Outcomes.Sum(result => result.Failed)} of {trials.Outcomes.Sum(result => result.Replicates)} refits failed.\n");
        }

        return new ResultTable(["samples", "statistic", "tests", "rejected by the bootstrap", "rejected as if parameters were known"], rows).ToMarkdown() + "\n" + accounts;
    }

    private static string? Rejected(IEnumerable<double?> pValues) =>
        pValues.OfType<double>().ToArray() is { Length: > 0 } known ? new Share(known.Count(p => p <= Level), known.Length).ToString() : null;
}
