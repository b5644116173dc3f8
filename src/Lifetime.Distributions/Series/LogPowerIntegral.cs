namespace Lifetime.Distributions;

/// <summary>
/// J(p, a) = ∫₀¹ (−ln(1 − u))ᵖ uᵃ⁻¹ du for one p and any a &gt; max(0, −p): a power series in u below u₀ = max(1/2, 1 − 2/a),
/// and a binomial series in 1 − u above.
/// </summary>
internal sealed class LogPowerIntegral(double p)
{
    // The power series needs about 17a terms, and its coefficients cost the square of that.
    private const int MaxTerms = 20_000;
    private const double LargestPower = 1000;

    // The Taylor coefficients of (−ln(1 − u)/u)ᵖ, and for each the size of what cancelled to make it.
    private readonly List<double> _coefficients = [1];
    private readonly List<double> _envelope = [1];

    public SeriesSum Evaluate(double a)
    {
        var sum = new SeriesSum();
        double split = Math.Max(0.5, 1 - (2 / a)), time = -Math.Log(1 - split);
        if (!(Math.Abs(p) < LargestPower && p + a > 0 && split < 1))
        {
            sum.Omit(double.PositiveInfinity);
            return sum;
        }

        AddBelow(sum, a, split, time);
        AddAbove(sum, a, split, time);

        // The arguments are themselves rounded, and J has a pole at p + a = 0.
        sum.Omit(SeriesSum.Epsilon * Math.Abs(sum.Value) * ((8 * Math.Abs(p)) + (2 * (Math.Abs(p) + a) / (p + a))));
        return sum;
    }

    private void AddBelow(SeriesSum sum, double a, double split, double time)
    {
        // An error in one coefficient spreads to the later ones, by no more than the function's own logarithmic growth.
        double spread = 4 * (1 + (Math.Max(p, 0) * Math.Log(time / split)));
        double first = Math.Pow(split, p + a), remainder = double.PositiveInfinity;
        for (int k = 0; k < MaxTerms && remainder > SeriesSum.Epsilon * sum.Magnitude; k++)
        {
            if (k == _coefficients.Count)
            {
                Extend();
            }

            double weight = first * Math.Pow(split, k) / (p + a + k), size = _envelope[k] * weight;
            sum.Add(_coefficients[k] * weight, spread * SeriesSum.Epsilon * size);
            if (k > Math.Abs(p) + 2)
            {
                double ratio = _envelope[k] > _envelope[k - 1] ? split * _envelope[k] / _envelope[k - 1] : split;
                remainder = ratio < 1 ? size * ratio / (1 - ratio) : double.PositiveInfinity;
            }
        }

        sum.Omit(remainder);
    }

    private void AddAbove(SeriesSum sum, double a, double split, double time)
    {
        double weight = (1 - split) * Math.Pow(time, p + 1), term = 0;
        double roundings = 32 + (4 * Math.Abs(p) * Math.Log(3 + Math.Abs(p)));

        // From the fifth on, each term is at most half the one before.
        for (int j = 1; j <= 64 && (j <= 5 || Math.Abs(term) > SeriesSum.Epsilon * Math.Abs(sum.Value)); j++)
        {
            term = weight * ExponentialIntegral.Scaled(-p - 1, j * time, Math.Log(j * time));
            sum.Add(term, (roundings + (2 * j)) * SeriesSum.Epsilon * Math.Abs(term));
            weight *= (j - a) / j * (1 - split);
        }

        sum.Omit(Math.Abs(term));
    }

    // Miller's recurrence for a power of a series, here of Σ uʲ/(j + 1). The long sum carries its rounding error.
    private void Extend()
    {
        int k = _coefficients.Count;
        double sum = 0, lost = 0, size = 0;
        for (int j = 1; j <= k; j++)
        {
            double term = ((p * j) - (k - j)) / (j + 1) * _coefficients[k - j], next = sum + term, taken = next - sum;
            lost += (sum - (next - taken)) + (term - taken);
            size += Math.Abs(term);
            sum = next;
        }

        _coefficients.Add((sum + lost) / k);
        _envelope.Add(size / k);
    }
}
