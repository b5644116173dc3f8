// Draws the pictures of the docs: dotnet run --project samples/Figures -c Release [folder]
using Figures;
using Lifetime.Distributions;
using Lifetime.Distributions.Fitting;
using Lifetime.Distributions.Reporting;
using OxyPlot;

string folder = Directory.CreateDirectory(args.FirstOrDefault() ?? "docs/images").FullName;

LifeDataSet aarset = DataSets.Get("aarset");
PlotModel survival = Plots.Survival(
    ModelComparison.Rank(aarset.Data).Best,
    new PlotOptions { UnitName = aarset.UnitName, Rivals = [MaximumLikelihood.Fit(Families.Weibull, aarset.Data)] });
survival.Title = "Aarset's 50 devices: the leading fit and the Weibull";
Save("aarset-survival.svg", survival.ToSvg(720, 420));

PlotModel[] papers =
[
    Hazards("fw-normalized", 2, [0.4, 0.02, 5, 0.5], [1.5, 0.1, 2, 0.4], [0.2, 0.3, 0.3, 0.6]),
    Hazards("vfwex", 3, [0.6, 2], [0.1, 1], [0.4, 0.2]),
    Hazards("gretw", 3, [0.3, 2, 1.5], [1, 0.6, 0.8], [0.02, 4, 0.15], [3, 0.5, 8]),
    Hazards("gieiw", 4, [2, 1, 1], [1, 1, 2], [1, 8, 12]),
];
Save("hazard-shapes.svg", Sheet(papers, columns: 2, width: 440, height: 350));
Save("rival-hazards.svg", Sheet([.. Families.All.Select(TypicalHazards.Panel), TypicalHazards.Key()], columns: 5, width: 200, height: 140));

void Save(string name, string svg)
{
    File.WriteAllText(Path.Combine(folder, name), svg + "\n");
    Console.WriteLine(Path.Combine(folder, name));
}

static PlotModel Hazards(string id, double until, params double[][] members)
{
    PlotModel plot = Plots.Hazard(members.Select(Families.Get(id).Create), until);
    plot.Title = id;
    return plot;
}

static string Sheet(PlotModel[] panels, int columns, int width, int height)
{
    (int across, int down) = (columns * width, (panels.Length + columns - 1) / columns * height);
    return $"""<svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" viewBox="0 0 {across} {down}"><rect width="100%" height="100%" fill="#ffffff"/>"""
        + string.Concat(panels.Select((panel, i) => $"\n<g transform=\"translate({i % columns * width} {i / columns * height})\">{panel.ToSvg(width, height)}</g>"))
        + "\n</svg>";
}
