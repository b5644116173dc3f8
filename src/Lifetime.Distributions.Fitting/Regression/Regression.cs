using System.Diagnostics.CodeAnalysis;

namespace Lifetime.Distributions.Fitting;

/// <summary>Fits any family as the baseline of a regression, under any censoring and truncation.</summary>
public static class Regression
{
    /// <summary>
    /// The maximum-likelihood regression. A family that cannot absorb a constant effect in its own parameters gains one for it:
    /// <c>timeScale</c> in the life form, <c>hazardRatio</c> in the hazard form.
    /// </summary>
    /// <exception cref="FitException">There is no estimate: for instance a covariate is constant or collinear, or a group has no failures.</exception>
    /// <exception cref="ArgumentException">A covariate has not one value for each row, or the options are invalid.</exception>
    public static RegressionResult Fit(
        Family family,
        LifeData data,
        IEnumerable<Covariate> covariates,
        RegressionForm form = RegressionForm.AcceleratedFailureTime,
        FitOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TryFit(family, data, covariates, out RegressionResult? fit, out string? reason, form, options, cancellationToken) ? fit : throw new FitException(reason);

    /// <summary>As <see cref="Fit"/>, but gives the reason instead of throwing when the data admit no estimate.</summary>
    public static bool TryFit(
        Family family,
        LifeData data,
        IEnumerable<Covariate> covariates,
        [NotNullWhen(true)] out RegressionResult? fit,
        [NotNullWhen(false)] out string? reason,
        RegressionForm form = RegressionForm.AcceleratedFailureTime,
        FitOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(covariates);
        Arguments.Require(Enum.IsDefined(form), (int)form, "a member of RegressionForm", nameof(form));
        options ??= FitOptions.Default;
        var design = new Design(data, [.. covariates]);
        (fit, reason) = (null, design.Fault());
        if (reason is not null)
        {
            return false;
        }

        var estimator = new Estimator(RowSet.Of(data, design.Columns), form, Threads.Options(options.MaxThreads, cancellationToken));
        if (!MaximumLikelihood.TrySearch(family == Families.Weibull ? estimator : estimator.InBaselineUnit(), WithIntercept(family, form, options), data, options, out Search? search, out reason))
        {
            return false;
        }

        reason = RunawayCoefficient(search, design);
        fit = reason is null ? new RegressionResult(search, data, design) : null;
        return fit is not null;
    }

    // Without an intercept, the model would depend on where each covariate has its zero.
    private static Family WithIntercept(Family family, RegressionForm form, FitOptions options)
    {
        family = !family.IsScaleClosed && (form == RegressionForm.AcceleratedFailureTime || options.FreeTimeScale) ? family.TimeScaled() : family;
        return form == RegressionForm.ProportionalHazards && !Closure.UnderProportionalHazards(family) ? family.ProportionalHazards() : family;
    }

    // The design catches a single covariate that separates the failures from the survivors. A combination that does shows only in the fit.
    private static string? RunawayCoefficient(Search search, Design design)
    {
        Optimum best = search.Best!;
        int first = best.Model.Free.Length;
        int[] columns = best.Status == FitStatus.Limit ? [.. Diagnosis.Runaways(best).Select(runaway => runaway.Coordinate - first).Where(column => column >= 0)] : [];
        return columns.Length == 0
            ? null
            : Design.RunsOff(columns.Select(design.Name));
    }
}
