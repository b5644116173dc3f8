namespace Lifetime.Distributions.Fitting;

/// <summary>Fits a model again, to other rows, in the same coordinates.</summary>
internal static class Refit
{
    /// <summary>Null if the rows admit no estimate, or the search did not converge.</summary>
    public static Optimum? Of(Parameterization model, RowSet rows, ParallelOptions execution) =>
        rows.FirstFailure > 0
        && Identifiability.Fault(rows, model.Family, model.Free.Length) is null
        && new Estimator(rows, model.Form, execution, model.Unit).Search(model.Family, model.Fixed, null).Best is { Status: not FitStatus.NotConverged } best
            ? best
            : null;
}
