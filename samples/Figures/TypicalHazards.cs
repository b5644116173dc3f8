using Lifetime.Distributions;
using Lifetime.Distributions.Reporting;
using OxyPlot;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Figures;

/// <summary>One clear example of each hazard shape that a seeded search finds in a family.</summary>
internal static class TypicalHazards
{
    private static readonly Dictionary<HazardShape, (string Colour, LineStyle Style)> Pens = new()
    {
        [HazardShape.Increasing] = ("#0072B2", LineStyle.Solid),
        [HazardShape.Decreasing] = ("#009E73", LineStyle.Dot),
        [HazardShape.Bathtub] = ("#D55E00", LineStyle.Solid),
        [HazardShape.Unimodal] = ("#CC79A7", LineStyle.Dash),
        [HazardShape.Other] = ("#333333", LineStyle.DashDot),
        [HazardShape.Constant] = ("#E69F00", LineStyle.Solid),
    };

    public static PlotModel Panel(Family family)
    {
        var random = new Random(1);
        var examples = Enumerable.Range(0, 400)
            .Select(_ => family.Create([.. family.Parameters.Select(parameter => Draw(parameter, random))]))
            .Select(law => (Law: law, End: law.InverseSurvival(0.1 * (1 - law.MassAtZero))))
            .Where(member => member.End is > 1e-6 and < 1e6)
            .Select(member => member.Law.TimeScaled(1 / member.End))
            .Select(law => (Law: law, Profile: law.DescribeHazard()))
            .Select(member => (member.Law, member.Profile.Shape, Blur: Blur(member.Law, member.Profile)))
            .Where(member => double.IsFinite(member.Blur))
            .GroupBy(member => member.Shape, (_, same) => same.MinBy(member => member.Blur))
            .ToArray();

        PlotModel plot = Plots.Hazard(examples.Select(example => example.Law), until: 1);
        (plot.Title, plot.TitleFontSize, plot.TitlePadding, plot.IsLegendVisible, plot.Padding) = (family.Id, 11, 3, false, new OxyThickness(6));
        plot.Axes.ToList().ForEach(axis => axis.IsAxisVisible = false);
        plot.Axes[1].Maximum = 6.5;
        foreach ((LineSeries line, HazardShape shape) in plot.Series.Cast<LineSeries>().Zip(examples.Select(example => example.Shape)))
        {
            (line.Color, line.LineStyle, line.Dashes) = (OxyColor.Parse(Pens[shape].Colour), Pens[shape].Style, null);
        }

        return plot;
    }

    public static PlotModel Key()
    {
        var key = new PlotModel { PlotAreaBorderThickness = default, Legends = { new Legend { LegendPosition = LegendPosition.LeftTop, LegendSymbolLength = 32 } } };
        foreach ((HazardShape shape, (string colour, LineStyle style)) in Pens)
        {
            key.Series.Add(new LineSeries { Title = shape == HazardShape.Other ? "Several turns" : shape.ToString(), Color = OxyColor.Parse(colour), LineStyle = style });
        }

        ((IPlotModel)key).Update(true);
        key.Axes.ToList().ForEach(axis => axis.IsAxisVisible = false);
        return key;
    }

    private static double Draw(Parameter parameter, Random random) => parameter.Domain switch
    {
        ParameterDomain.Real => (4 * random.NextDouble()) - 2,
        ParameterDomain.MinusOneToOne => (2 * random.NextDouble()) - 1,
        _ => Math.Exp((5 * random.NextDouble()) - 3),
    };

    // Lowest when the hazard changes about threefold between turns; infinite when a turn would be hard to see.
    private static double Blur(IDistribution law, HazardProfile profile)
    {
        double[] heights = [.. profile.TurningPoints.Prepend(0.01).Append(1).Select(time => law.Hazard(time))];
        double[] changes = [.. heights.Zip(heights.Skip(1), (a, b) => Math.Abs(a - b) / Math.Max(a, b))];
        return profile.TurningPoints.Count > 0 && (profile.TurningPoints.Any(time => time is < 0.03 or > 0.8) || changes.Min() < 0.1)
            ? double.PositiveInfinity
            : changes.Max(change => Math.Abs(change - 0.7)) + (Math.Max(heights.Max() - 6, 0) / 10);
    }
}
