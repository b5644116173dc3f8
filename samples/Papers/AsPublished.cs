using Lifetime.Distributions;
using Lifetime.Distributions.Fitting;

namespace Papers;

/// <summary>The papers' own calculations, where they depart from the definitions. Each gives the figure that was printed.</summary>
internal static class AsPublished
{
    /// <summary>The n in the BIC of the GIEIWD paper's Table II.</summary>
    public static int BicUnits(PublishedRow row) => row.IsHeadline ? 50 : 101;

    public static double Bic(PublishedRow row, double logLikelihood) => (row.Family.Parameters.Count * Math.Log(BicUnits(row))) - (2 * logLikelihood);

    /// <summary>W² times Chen and Balakrishnan's factor, without their normalizing step.</summary>
    public static double WStar(Comparison c) => c.Tests.CramerVonMises.Statistic!.Value * (1 + (0.5 / c.Fit.Data.Units));

    /// <summary>A² times Chen and Balakrishnan's factor, without their normalizing step.</summary>
    public static double AStar(Comparison c) => c.Tests.AndersonDarling.Statistic!.Value * (1 + (0.75 / c.Fit.Data.Units) + (2.25 / Math.Pow(c.Fit.Data.Units, 2)));

    /// <summary>The least p-value that Marsaglia and Marsaglia's finite-n correction can give: its polynomial is −0.0006 at a CDF of 1.</summary>
    public static double AndersonDarlingFloor(PublishedRow row) => 0.0006 / row.DataSet.Data.Units;

    /// <summary>On the paper's own listing of the data, with θx for θ in the hazard's first factor.</summary>
    public static double VfwexLogLikelihood(PublishedRow row)
    {
        (double theta, double lambda) = (row.Parameters[0], row.Parameters[1]);
        IDistribution vfwex = row.Family.Create(theta, lambda);
        double Factor(double first, double x) => first + (lambda * Math.Pow(x, -lambda - 1));
        return DataSets.Get("aarset-51").Data.Select(unit => unit.Lower).Sum(x => vfwex.LogPdf(x) + Math.Log(Factor(theta * x, x) / Factor(theta, x)));
    }

    /// <summary>With β = 7.0e-8 and θ = 0.595.</summary>
    public static double NmwLogLikelihood(PublishedRow row) => row.LogLikelihoodAt(row.Parameters[0], 7.0e-8, row.Parameters[2], 0.595, row.Parameters[4]);

    /// <summary>With 1.1e-8 as the coefficient of the steep term.</summary>
    public static double AdwLogLikelihood(PublishedRow row) => row.LogLikelihoodAt([row.Parameters[0], Math.Pow(1.1e-8, -1 / row.Parameters[0]), .. row.Parameters[2..]]);
}
