using System.Xml.Linq;

namespace Lifetime.Distributions.Reporting.Tests;

/// <summary>Reads values back from plots and pages.</summary>
internal static class Drawn
{
    public static FitResult Weibull(string dataSet) => MaximumLikelihood.Fit(Families.Weibull, DataSets.Get(dataSet).Data);

    public static RegressionResult Motors(RegressionForm form = RegressionForm.AcceleratedFailureTime)
    {
        LifeDataSet motors = DataSets.Get("motor-insulation");
        return Regression.Fit(Families.Weibull, motors.Data, [Covariate.Arrhenius("temperature", motors.Covariates["temperature"])], form);
    }

    /// <summary>An exponential held at a rate, so that its curves are known in closed form.</summary>
    public static FitResult Exponential(LifeData data, double rate) =>
        MaximumLikelihood.Fit(Families.Exponential, data, new FitOptions { Fixed = new Dictionary<string, double> { ["rate"] = rate } });

    public static Dictionary<string, string> Survreg(string dataSet) =>
        Repository.Table("tests/reference/survreg.csv").Single(row => row["dataset"] == dataSet && row["family"] == "weibull");

    public static List<DataPoint> Line(this PlotModel plot, string title) => plot.Series.OfType<LineSeries>().Single(series => series.Title == title).Points;

    public static List<ScatterPoint> Marks(this PlotModel plot, string title) => plot.Series.OfType<ScatterSeries>().Single(series => series.Title == title).Points;

    public static AreaSeries Band(this PlotModel plot) => plot.Series.OfType<AreaSeries>().Single();

    public static IList<RectangleBarItem> Bars(this PlotModel plot) => plot.Series.OfType<RectangleBarSeries>().Single().Items;

    /// <summary>The page as a tree, which also shows that it is well formed.</summary>
    public static XElement Parse(string html) => XDocument.Parse(html).Root;

    public static string[] Row(this XElement page, string name) =>
        [.. page.Descendants("tr").First(row => row.Elements().First().Value == name).Elements().Skip(1).Select(cell => cell.Value)];

    public static string[] PlotTitles(this XElement page) => [.. page.Descendants("figure").Select(figure => figure.Elements().First().Attribute("aria-label").Value)];
}
