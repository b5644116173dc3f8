namespace Lifetime.Distributions.Fitting;

/// <summary>The data sets of the four papers, and three censored ones, so that a first try needs no file.</summary>
public static class DataSets
{
    private const string MeekerEscobar = "Meeker and Escobar (1998), through R's survival package";

    /// <summary>Every data set.</summary>
    public static IReadOnlyList<LifeDataSet> All { get; } =
    [
        new("aarset", "hours", "Lives of 50 devices, with a bathtub hazard", "Aarset (1987)"),
        new("aarset-51", "hours", "Aarset's data with 11 split into 1, 1", "As printed in the VFWEx paper (Ahmad and Hussain)"),
        new("aarset-49", "hours", "Aarset's data with 11 split into 1, 1, and a 67 and an 85 missing", "As printed in the FW paper (Ahmad and Hussain 2017)"),
        new("vinyl-chloride", null, "34 vinyl chloride concentrations", "Bhaumik et al. (2009), as printed in the GRETW paper"),
        new("windshield-85", null, "Failure times of 85 aircraft windshields", "Murthy et al. (2004), as printed in the GRETW paper"),
        new("air-conditioning", "hours", "30 times between failures of an air-conditioning system", "As printed in the GIEIWD paper (Zhu 2021)"),
        new("aluminium-fatigue", null, "Fatigue lives of 101 coupons of 6061-T6 aluminium", "As printed in the GIEIWD paper (Zhu 2021)"),
        new("bladder-cancer", "months", "Remission times of 128 patients", "As printed in the GIEIWD paper (Zhu 2021)"),
        new("generator-fans", "hours", "70 diesel generator fans, most still running", MeekerEscobar),
        new("turbine-part-cracks", "days", "167 turbine parts, inspected at intervals for cracks", MeekerEscobar),
        new("motor-insulation", "hours", "40 motor insulations tested at four temperatures, in °C", MeekerEscobar),
    ];

    /// <summary>The data set with a name, in any letter case.</summary>
    /// <exception cref="ArgumentException">There is none. The message lists the names.</exception>
    public static LifeDataSet Get(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return All.FirstOrDefault(set => set.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException($"There is no data set '{name}'. There are: {string.Join(", ", All)}.", nameof(name));
    }
}
