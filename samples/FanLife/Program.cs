// By what age will 10% of the fans have failed, and how sure is that? Most of the 70 are still running.
using Lifetime.Distributions;
using Lifetime.Distributions.Fitting;

LifeData fans = DataSets.Get("generator-fans").Data;
FitResult fit = MaximumLikelihood.Fit(Families.Weibull, fans);
Console.WriteLine(fit);

// With few failures the three methods differ, and the profile interval is the one to prefer.
Quantity b10 = Quantity.BLife(10);
Console.WriteLine("\nIn hours:");
Console.WriteLine(fit.WaldInterval(b10));
Console.WriteLine(fit.ProfileInterval(b10));
Console.WriteLine(fit.Bootstrap(new BootstrapOptions { Replicates = 1999, Seed = 1 }).Interval(b10));
