// An accelerated life test: insulation was run at 150 to 220 °C, to learn its life at 130 °C.
using Lifetime.Distributions;
using Lifetime.Distributions.Fitting;

LifeDataSet motors = DataSets.Get("motor-insulation");
RegressionResult fit = Regression.Fit(Families.Weibull, motors.Data, [Covariate.Arrhenius("temperature", motors.Covariates["temperature"])]);
Console.WriteLine(fit);

// The interval carries a warning, because 130 °C lies outside the tested range.
Condition inUse = Condition.Of("temperature", 130);
Console.WriteLine("\nIn hours:");
Console.WriteLine(fit.ProfileInterval(Quantity.BLife(10).At(inUse)));
