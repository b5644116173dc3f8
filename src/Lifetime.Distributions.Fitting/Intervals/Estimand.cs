namespace Lifetime.Distributions.Fitting;

/// <summary>A quantity of one fit, as a function of the search coordinates.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Estimate">Its value at the fit.</param>
/// <param name="Scale">The scale on which its intervals are formed.</param>
/// <param name="Formula">Its value on that scale, at any coordinates.</param>
internal sealed record Estimand(string Name, double Estimate, Scale Scale, Func<double[], double> Formula)
{
    /// <summary>Whether it is the same at all coordinates, as a fixed parameter is, or the reliability at time 0.</summary>
    public bool IsKnown { get; init; }

    /// <summary>Whether the ends of its range are values that it can take. Its profile then runs on the linear scale, which reaches them.</summary>
    public bool HasClosedRange { get; init; }

    public string? Note { get; init; }

    public static Estimand OfParameter(FittedModel fit, int index)
    {
        Parameterization model = fit.Optimum.Model;
        Parameter parameter = model.Definition.Parameters[index];
        double logFactor = Math.Log(model.Unit / fit.TimeUnit);
        Scale scale = parameter.Domain switch
        {
            ParameterDomain.Positive or ParameterDomain.NonNegative => Scale.Log,
            ParameterDomain.MinusOneToOne => Scale.Atanh,
            ParameterDomain.Real => Scale.Linear,
            _ => Scale.Logit,
        };
        return new(parameter.Name, fit.Estimates[index], scale, Formula)
        {
            IsKnown = model.Fixed[index] is not null,
            HasClosedRange = !double.IsNaN(Coordinates.NearestBound(parameter.Domain, 0)),
        };

        // On the log scale the change of unit is a sum, which cannot underflow as the parameter itself can.
        double Formula(double[] point)
        {
            double[] scaled = model.Scaled(point);
            return scale.To(scaled[index]) + (model.Definition.TimePower(Term.Constants(scaled), index).Value * logFactor);
        }
    }

    /// <summary>NaN where the coordinates give no valid distribution.</summary>
    public double At(double[] point)
    {
        try
        {
            return Formula(point);
        }
        catch (Exception fault) when (fault is ArgumentException or ArithmeticException)
        {
            return double.NaN;
        }
    }

    /// <summary>
    /// The value and derivatives by central differences, since a quantity is any function of a distribution.
    /// Each step is a thousandth of the distance over which the likelihood changes.
    /// </summary>
    public SearchPoint Expand(SearchPoint likelihood, bool withHessian)
    {
        int n = likelihood.Position.Length;
        var result = new SearchPoint(n);
        double[] steps = [.. Enumerable.Range(0, n).Select(i => 1e-3 / Math.Sqrt(Math.Max(Math.Abs(likelihood.Hessian(i, i)), 25)))];
        double centre = result.Expansion[0] = At(likelihood.Position);
        var bends = new double[n];
        for (int i = 0; i < n; i++)
        {
            (double up, double down) = (Moved(i, i, 1), Moved(i, i, -1));
            result.Gradient(i) = (up - down) / (2 * steps[i]);
            bends[i] = up - centre + (down - centre);
            for (int j = 0; withHessian && j <= i; j++)
            {
                double bend = j == i ? bends[i] : (Moved(i, j, 1) - centre + (Moved(i, j, -1) - centre) - bends[i] - bends[j]) / 2;
                result.Hessian(i, j) = bend / (steps[i] * steps[j]);
            }
        }

        return result;

        double Moved(int i, int j, int sign)
        {
            double[] point = [.. likelihood.Position];
            point[i] += sign * steps[i];
            point[j] += j == i ? 0 : sign * steps[j];
            return At(point);
        }
    }
}
