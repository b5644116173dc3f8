// A family that the catalogue lacks, from its cumulative hazard alone: Burr's type XII, H = k ln(1 + (t/scale)^c).
using Lifetime.Distributions;
using Lifetime.Distributions.Fitting;

Family burr = Family.FromCumulativeHazard(
    "burr-xii",
    [Parameter.Positive("c"), Parameter.Positive("k"), Parameter.Scale("scale")],
    (t, p) => p[1] * Term.Log1p(Term.Pow(t / p[2], p[0])));

IDistribution truth = burr.Create(3, 0.8, 100);
Console.WriteLine($"median {truth.Quantile(0.5):g5}, 99th percentile {truth.Quantile(0.99):g5}, second moment {truth.RawMoment(2):g5}\n");

// A life test of 300 units that stops at time 250.
var lives = new double[300];
truth.Sample(new Random(1), lives);
var data = LifeData.RightCensored(lives.Select(life => Math.Min(life, 250)), lives.Select(life => life <= 250));

FitResult fit = MaximumLikelihood.Fit(burr, data);
Console.WriteLine($"{fit}\n\n{fit.ProfileInterval(Quantity.BLife(10))}; the true value is {truth.BLife(10):g5}\n");

Console.WriteLine(ModelComparison.Rank(data, new ComparisonOptions { Families = [burr, .. ModelComparison.DefaultFamilies] }));
