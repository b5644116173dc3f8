using BenchmarkDotNet.Attributes;

namespace Lifetime.Distributions.Benchmarks;

/// <summary>Every job of <see cref="Work"/>, as BenchmarkDotNet sees it.</summary>
public class Jobs
{
    private Func<double> _job;

    public static IEnumerable<string> Names => Work.Jobs.Keys;

    [ParamsSource(nameof(Names))]
    public string Name { get; set; }

    [GlobalSetup]
    public void Setup() => _job = Work.Jobs[Name];

    [Benchmark]
    public double Run() => _job();
}
