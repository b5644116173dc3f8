namespace Lifetime.Distributions.Fitting;

/// <summary>The scaled total-time-on-test transform, which shows the shape of the hazard before any model is fitted.</summary>
public static class TotalTimeOnTest
{
    /// <summary>
    /// The points (F(t)/F(τ), ∫₀ᵗ S / ∫₀^τ S) at the failure times t, with S = 1 − F from Kaplan-Meier and τ the last failure.
    /// For complete data these are (i/n, (x₁ + … + xᵢ + (n − i)xᵢ)/Σx). Dividing by F(τ) keeps a constant hazard on the diagonal when units outlive τ.
    /// </summary>
    /// <param name="data">Exact and right-censored rows, with any counts.</param>
    /// <exception cref="ArgumentException">A row is left- or interval-censored or truncated, or nothing failed after time 0.</exception>
    public static TotalTimeOnTestCurve Transform(LifeData data)
    {
        var table = new RiskTable(data, "the total-time-on-test transform");
        if (data.IsTruncated)
        {
            throw new ArgumentException(
                "The data are left-truncated, but the total time on test counts from age 0. Use NelsonAalen.Estimate, whose slope is the hazard.", nameof(data));
        }

        if (table.Times is [] or [0])
        {
            throw new ArgumentException(
                "No unit failed after time 0, so there is no total time on test to scale by. Use KaplanMeier.Estimate to describe these data.", nameof(data));
        }

        var points = new TotalTimeOnTestPoint[table.Times.Count + 1];
        double before = 1, area = 0;
        int i = 0;
        foreach (double survival in table.ProductLimit())
        {
            area += before * ((table.Times[i] - points[i].Time) / table.Times[^1]);
            points[i + 1] = new(table.Times[i], 1 - survival, area);
            before = survival;
            i++;
        }

        for (i = 1; i < points.Length; i++)
        {
            points[i] = new(points[i].Time, points[i].Fraction / (1 - before), points[i].Value / area);
        }

        return new(points);
    }
}
