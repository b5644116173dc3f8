using Lifetime.Distributions.Numerics;
using MathNet.Numerics;

namespace Lifetime.Distributions.Measures;

/// <summary>Moments of any distribution: in closed form where the family has one, and otherwise by quadrature.</summary>
internal static class Moments
{
    public static double Raw(IDistribution distribution, double order)
    {
        Arguments.Require(double.IsFinite(order), order, "finite");
        return order == 0 ? 1 : Math.Exp(LogRaw(Evaluator.Of(distribution), order));
    }

    public static double Central(IDistribution distribution, int order)
    {
        Arguments.Require(order >= 0, order, "at least 0");
        if (order == 0)
        {
            return 1;
        }

        (double relative, double logMean) = RelativeCentral(Evaluator.Of(distribution), order);
        return double.IsFinite(relative) ? Math.CopySign(Math.Exp(Math.Log(Math.Abs(relative)) + (order * logMean)), relative) : relative;
    }

    public static double StandardDeviation(IDistribution distribution)
    {
        (double relative, double logMean) = RelativeCentral(Evaluator.Of(distribution), 2);
        return Math.Exp((Math.Log(relative) / 2) + logMean);
    }

    public static double Standardized(IDistribution distribution, int order)
    {
        Evaluator law = Evaluator.Of(distribution);
        return RelativeCentral(law, order).Relative / Math.Pow(RelativeCentral(law, 2).Relative, order / 2.0);
    }

    public static double Generating(IDistribution distribution, double t)
    {
        Arguments.Require(!double.IsNaN(t), t, "a number");
        Evaluator law = Evaluator.Of(distribution);
        if (t == 0 || double.IsInfinity(t))
        {
            return t == 0 ? 1 : t > 0 ? t : distribution.MassAtZero;
        }

        if (law.Definition.ClosedForms.MomentGenerating is { } closedForm)
        {
            return closedForm(law.Parameters, t);
        }

        // The integrand goes as exp(tx − H), so it diverges from the hazard's limit on, however far out that takes hold.
        return t > 0 && (double.IsFinite(law.LastLevel) || Math.Log(t) > law.LimitOfLogHazard(1) - 1e-12)
            ? double.PositiveInfinity
            : distribution.MassAtZero + Expectation.Of(law, logTime => (t * Math.Exp(logTime), 1)).Value;
    }

    private static double LogRaw(Evaluator law, double order) =>
        law.Definition.ClosedForms.LogMoment is { } closedForm ? closedForm(law.Parameters, order)
        : double.IsFinite(order > 0 ? law.LastLevel : law.FirstLevel) ? double.PositiveInfinity
        : Expectation.Of(law, logTime => (order * logTime, 1)).Log;

    /// <summary>E[(X/mean − 1)^order], which stays in range whatever the unit of time.</summary>
    private static (double Relative, double LogMean) RelativeCentral(Evaluator law, int order)
    {
        double logMean = LogRaw(law, 1);
        if (order == 1 || double.IsInfinity(logMean))
        {
            return (double.IsFinite(logMean) ? 0 : order == 1 ? double.NaN : double.PositiveInfinity, logMean);
        }

        if (law.Definition.ClosedForms.LogMoment is not null)
        {
            (double sum, double largest) = (order % 2 == 0 ? 1 : -1, 1);
            for (int r = 1; r <= order; r++)
            {
                double term = SpecialFunctions.Binomial(order, r) * Math.Exp(LogRaw(law, r) - (r * logMean));
                if (double.IsInfinity(term))
                {
                    return (term, logMean);
                }

                (sum, largest) = (sum + ((order - r) % 2 == 0 ? term : -term), Math.Max(largest, term));
            }

            // For a narrow law the raw moments cancel, and the deviations are integrated instead.
            if (Math.Abs(sum) > 0.02 * largest)
            {
                return (sum, logMean);
            }
        }

        double atZero = -Elementary.Expm1(-Math.Exp(law.FirstLevel)) * (order % 2 == 0 ? 1 : -1);
        return (atZero + Expectation.Of(law, logTime => Deviation(logTime - logMean)).Value, logMean);

        (double, double) Deviation(double logRatio) =>
            (order * (Math.Max(logRatio, 0) + Elementary.Log1mExp(-Math.Abs(logRatio))), logRatio < 0 && order % 2 == 1 ? -1 : 1);
    }
}
