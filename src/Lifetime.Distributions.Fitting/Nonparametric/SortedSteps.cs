namespace Lifetime.Distributions.Fitting;

/// <summary>Look-up in the steps of an estimate.</summary>
internal static class SortedSteps
{
    /// <summary>The number of steps whose ascending key is at most the limit.</summary>
    public static int CountUpTo<T>(this IReadOnlyList<T> steps, double limit, Func<T, double> key)
    {
        int low = 0, high = steps.Count;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = key(steps[middle]) <= limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
