namespace Lifetime.Distributions.Fitting;

/// <summary>
/// An ascent of a likelihood, watched for the law turning into a cliff or a spike at one failure. A likelihood that levels off
/// as the law steepens has a finite limit; one that keeps gaining in step with the log of the steepness is a spike.
/// A threshold that reaches the first failure always counts as a spike.
/// </summary>
internal sealed class Climb
{
    private const double DistanceBetweenLooks = 1.5;
    private const int Lap = 40;
    private const double SpikeGainPerLogSteepness = 0.003;

    private readonly LogLikelihood _likelihood;
    private readonly Ascent _ascent;
    private readonly double[] _origin;
    private readonly List<(double Value, double[] Position)> _trail = [];
    private (double Value, double Steepness)? _firstSteep;
    private (double Value, double[] Position)? _lapStart;
    private bool _levelled;

    /// <param name="likelihood">The function to climb.</param>
    /// <param name="start">Where to start.</param>
    /// <param name="earlier">Where the start itself came from, if it is already far toward a limit.</param>
    public Climb(LogLikelihood likelihood, SearchPoint start, double[]? earlier = null)
    {
        (_likelihood, _origin) = (likelihood, earlier ?? [.. start.Position]);
        _ascent = new Ascent(likelihood, start);
    }

    public SearchPoint Point => _ascent.Point;

    public bool IsSpike { get; private set; }

    public bool IsOver => IsSpike || _levelled || _ascent.State != AscentState.Climbing;

    public Climb RunUntil(int steps)
    {
        while (!IsOver && _ascent.Steps < steps)
        {
            _ascent.Step();
            bool ended = _ascent.State != AscentState.Climbing;

            // A threshold closes in on the first failure by ever shorter steps, so time counts as well as distance.
            bool due = _ascent.Steps % 12 == 0 || (_ascent.Steps > 3 && Distance(_trail.Count == 0 ? _origin : _trail[^1].Position) > DistanceBetweenLooks);
            if (_ascent.State != AscentState.Regular && (ended || due))
            {
                _trail.Add((Point.Value, [.. Point.Position]));
                Look(ended);
            }

            if (_ascent.Steps % Lap == 0 && !IsOver)
            {
                _levelled = IsCreeping();
                _lapStart = (Point.Value, [.. Point.Position]);
            }
        }

        return this;
    }

    /// <summary>Null for a spike, and for a start at which the likelihood is not finite.</summary>
    public Optimum? Result()
    {
        if (IsSpike || !Point.IsFinite)
        {
            return null;
        }

        Parameterization model = _likelihood.Model;
        double[] position = Point.Position;
        bool atBound = false;
        for (int i = 0; i < position.Length; i++)
        {
            // The gradient vanishes on a fold, so a maximum there is found to the last digit, and anything this near is on it.
            double bound = Coordinates.NearestBound(model.Domain(i), position[i]);
            double offset = position[i] - bound;
            if (Math.Abs(offset) < 1e-3 && offset * offset * Math.Abs(Point.Hessian(i, i)) < 1e-9)
            {
                (position[i], atBound) = (bound, true);
            }
        }

        return _ascent.State == AscentState.Regular ? new(model, position, Point.Value, atBound ? FitStatus.Boundary : FitStatus.Converged) { Peak = Point }
            : _ascent.State == AscentState.Levelled || _levelled
                ? new(model, position, Point.Value, FitStatus.Limit) { Earlier = Earlier() }
            : new(model, position, Point.Value, FitStatus.NotConverged);
    }

    /// <summary>A point far enough back to show the direction of travel, yet so nearly as high that the other parameters had settled.</summary>
    private double[] Earlier() =>
        _trail.Find(past => past.Value > Point.Value - 0.02 && Distance(past.Position) > DistanceBetweenLooks).Position
        ?? _trail.FindLast(past => Distance(past.Position) > DistanceBetweenLooks).Position
        ?? _origin;

    /// <summary>Some limits are neared only as 1/ln of a parameter. Once that parameter is beyond e^±30 and the gains are slight, the case is clear.</summary>
    private bool IsCreeping() =>
        _lapStart is var (value, position)
        && Point.Value - value < 5e-6 * Math.Max(_likelihood.Units, 100)
        && position.Where((before, i) => Math.Abs(before) > 30 && Math.Abs(Point.Position[i]) > Math.Abs(before) + 1).Any();

    private double Distance(double[] position)
    {
        double distance = 0;
        for (int i = 0; i < position.Length; i++)
        {
            distance = Math.Max(distance, Math.Abs(position[i] - Point.Position[i]));
        }

        return distance;
    }

    private void Look(bool ended)
    {
        // Short steps near a cliff keep the ascent from leaping past the steepness at which it must stop.
        double steepness = Steepness();
        _ascent.Reach = steepness > Math.Log(2e3) ? 2.5 : 200;
        if (ended && _likelihood.Model.Definition.CanSpike && _likelihood.Rows.ExactUnits > 0 && _ascent.GainBeyondLimit > 0.5)
        {
            // A spike away from the unit of time drives its coefficient out of range before it is steep enough to be seen.
            IsSpike = true;
            return;
        }

        if (!(steepness > Math.Log(1e4)))
        {
            _firstSteep = null;
            return;
        }

        (double value, double first) = _firstSteep ??= (Point.Value, steepness);
        double rise = steepness - first;
        bool unbounded = _likelihood.Model.Definition.HasThreshold
            || (rise > 1 ? Point.Value - value > SpikeGainPerLogSteepness * rise : _ascent.State == AscentState.Stuck);

        // Past a steepness of 1e6 the last digits of the times begin to show in the likelihood.
        if (ended || (rise > 2 && steepness > Math.Log(1e6)))
        {
            (IsSpike, _levelled) = (unbounded, !unbounded);
        }
    }

    /// <summary>ln of the law's greatest steepness at a failure, relative to the spread of the data and the spacing of their extremes.</summary>
    private double Steepness()
    {
        RowSet rows = _likelihood.Rows;
        double steepest = double.NegativeInfinity;
        _likelihood.Visit(RowMeasure.Steepness, Point.Position, (block, _, _) =>
        {
            foreach (double steepness in block)
            {
                steepest = steepness > steepest ? steepness : steepest;
            }
        });
        double spread = rows.LastFailure > rows.FirstFailure ? Math.Min(Math.Log(rows.LastFailure / rows.FirstFailure), 1) : 1;
        return steepest + Math.Log(spread / Math.Max(Math.Min(rows.ExactUnits, 1e6) / 100, 1));
    }
}
