using System.Diagnostics;
using static Lifetime.Distributions.Cli.Tests.InstalledTool;

namespace Lifetime.Distributions.Cli.Tests;

public class InstalledToolTests(InstalledTool tool) : IClassFixture<InstalledTool>
{
    [Fact]
    public void It_goes_from_standard_input_to_a_model_and_a_report()
    {
        string data = File.ReadAllText(Repository.PathOf("data/aarset.csv"));

        ((double)Finish(Start("fit - --family weibull --format json --save model.json --report fit.html"), data).Json["logLikelihood"]).ShouldMatch(-241.00182, 1e-7);
        ((double)Finish(Start("eval --model model.json --time 44.9125034 --format json")).Json["points"][0]["cumulativeHazard"]).ShouldMatch(1, 1e-6);
        File.ReadAllText(tool.Folder["fit.html"]).Should().Contain("<svg");
    }

    [Fact]
    public void Its_exit_codes_tell_bad_input_from_no_estimate()
    {
        Finish(Start("fit - --family weibull"), "time\n10\n-3\n").ShouldFail(2, "Error: standard input, row 3*");
        Finish(Start("fit - --family weibull"), "10\n10\n").ShouldFail(3, "No estimate:*");
    }

    // The tool runs with invariant globalization, which the tests' own process does not.
    [Fact]
    public void It_reads_full_width_headers_and_warns_of_detached_accents()
    {
        File.WriteAllText(tool.Folder["wide.csv"], "time,Ｓｔａｔｕｓ,site\n10,Ｆ,Orle\u0301ans\n20,Ｓ,Orle\u0301ans\n30,Ｆ,Lyon\n");

        Finish(Start("fit wide.csv --family exponential --covariate site")).Succeeded().Error.Should().ContainAll("2 failed, 1 right-censored", "no category appears twice");
    }

    [Fact]
    public void An_endless_sample_streams_and_ends_quietly_when_its_reader_goes()
    {
        using Process sample = Start("sample --family weibull -p 2,100 -n 1e15 --seed 1 --format csv");

        sample.StandardOutput.ReadLine().Should().Be("time");
        sample.StandardOutput.Close();

        (Wait(sample), sample.StandardError.ReadToEnd()).Should().Be((0, ""));
    }

    [UnixFact]
    public void A_signal_stops_a_long_bootstrap_and_leaves_no_file()
    {
        using Process fit = Start("fit aarset --family gretw --interval bootstrap --replicates 1e7 --threads 1 --save stopped.json");
        fit.StandardError.ReadLine().Should().StartWith("aarset");

        // A test run that a shell started in the background ignores Ctrl-C, and so do its children. The tool treats both signals alike.
        Finish(tool.Start("sh", "-c", $"kill -INT {fit.Id}; kill -TERM {fit.Id} 2>&-; true"));

        Wait(fit).Should().BeOneOf(130, 143);
        tool.Folder.Names.Should().NotContain(name => name == "stopped.json" || name.EndsWith(".tmp"));
    }

    [UnixFact]
    public void A_file_redirected_to_standard_input_is_not_overwritten()
    {
        File.WriteAllText(tool.Folder["data.csv"], "10\n20\n40\n");

        Finish(tool.Start("sh", "-c", "\"$0\" fit - --family weibull --save data.csv < data.csv", tool.Command)).ShouldFail(2, "*is the input file*");
    }

    private Process Start(string line) => tool.Start(tool.Command, Words(line));
}
