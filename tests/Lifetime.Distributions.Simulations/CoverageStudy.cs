using Lifetime.Distributions.Fitting;

namespace Lifetime.Distributions.Simulations;

/// <summary>How often 95% profile and Wald intervals for the B10 life hold the true value.</summary>
internal static class CoverageStudy
{
    public static string Run()
    {
        Quantity b10 = Quantity.BLife(10);
        List<ResultCell[]> rows = [];
        string accounts = "";
        foreach (Scenario scenario in (Scenario[])[Scenario.Weibull, Scenario.Gretw])
        {
            var trials = scenario.Run((fit, _) => (Profile: fit.ProfileInterval(b10), Wald: fit.HasCovariance ? fit.WaldInterval(b10) : null));
            rows.Add(Row(scenario, "profile", [.. trials.Outcomes.Select(outcome => outcome.Profile)]));
            rows.Add(Row(scenario, "Wald", [.. trials.Outcomes.Select(outcome => outcome.Wald).OfType<ConfidenceInterval>()]));
            accounts += $"- {trials.Account}\n";
        }

        return new ResultTable(["samples", "method", "intervals", "coverage", "truth below", "truth above", "open ends"], rows).ToMarkdown() + "\n" + accounts;
    }

    private static ResultCell[] Row(Scenario scenario, string method, ConfidenceInterval[] intervals)
    {
        double truth = scenario.Truth.BLife(10);
        var covered = new Share(intervals.Count(interval => interval.Lower <= truth && truth <= interval.Upper), intervals.Length);
        return
        [
            scenario.ToString(), method, intervals.Length, covered.ToString(),
            intervals.Count(interval => truth < interval.Lower), intervals.Count(interval => truth > interval.Upper),
            intervals.Count(interval => interval.LowerIsOpen) + intervals.Count(interval => interval.UpperIsOpen),
        ];
    }
}
