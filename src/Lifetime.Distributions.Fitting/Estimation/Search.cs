namespace Lifetime.Distributions.Fitting;

/// <summary>The search for one family's maximum likelihood: several starts, the sub-models' optima, and the choice among what they reach.</summary>
internal sealed class Search
{
    // Every start gets the first number of steps. The few best of those still climbing then get the second.
    private const int ExploringSteps = 30;
    private const int MaxSteps = 1000;
    private const int MaxFinalists = 3;

    // Log-likelihoods this close are the same point, or the same limit.
    private const double Tie = 1e-5;

    private readonly Estimator _estimator;
    private readonly Parameterization _model;
    private readonly List<Optimum> _found = [];
    private readonly List<Climb> _unfinished = [];

    // The highest log-likelihood at which a climb was abandoned as a spike.
    private double _highestSpike = double.NegativeInfinity;

    public Search(Estimator estimator, Parameterization model, double?[]? userStart)
    {
        (_estimator, _model) = (estimator, model);
        Likelihood = new LogLikelihood(model, estimator.Rows, estimator.Execution);
        if (estimator.Coarser?.Search(model.Family, model.Fixed, userStart) is { } coarse)
        {
            Refine(coarse);
        }

        if (_found.Count + _unfinished.Count == 0)
        {
            Explore(userStart);
        }

        Finish();
        List<Optimum> nested = SubModelOptima();
        Finish();
        Best = Choose(nested) is { } best ? Canonical(best) : null;
        if (MetSpike && ThresholdEdge.Find(estimator, model) is { } edge && !(edge.Value < Best?.Value))
        {
            Best = edge;
        }
    }

    public LogLikelihood Likelihood { get; }

    /// <summary>Null if every start ran into a spike, or had no finite likelihood.</summary>
    public Optimum? Best { get; }

    public bool MetSpike => _highestSpike > double.NegativeInfinity;

    /// <summary>Whether a spike that was passed over is higher than the answer, or there is no answer.</summary>
    public bool MetHigherSpike => MetSpike && (Best is null || _highestSpike > Best.Value + 0.01);

    /// <summary>The first start value, for saying what is wrong with a formula that is nowhere finite.</summary>
    public double[]? FirstStart { get; private set; }

    private Optimum? Leader => _found.Count == 0 ? null : _found[0];

    private double Tolerance => Tie + (1e-13 * _estimator.Rows.Units);

    // A regular maximum wins a tie with a point that is still on its way there.
    private double Merit(Optimum optimum) => optimum.Value + (optimum.Peak is not null ? Tolerance : optimum.Status == FitStatus.Limit ? 0 : -0.01);

    private void Explore(double?[]? userStart)
    {
        (List<SearchPoint> starts, FirstStart) = StartPoints.For(_estimator, Likelihood, userStart);
        foreach (SearchPoint start in starts)
        {
            Begin(start, null);
        }
    }

    // A thinned copy's log-likelihood is as noisy as its weights are large, so its near misses get their chance too.
    private void Refine(Search coarse)
    {
        double margin = 3.0 * _estimator.Rows.Count / coarse.Likelihood.Rows.Count * Math.Max(_estimator.Rows.Units / _estimator.Rows.Count, 1);
        if (coarse.MetHigherSpike || coarse.Best is { IsAtFirstFailure: true })
        {
            // A spike is unbounded on all the rows too, and is not climbed again.
            _highestSpike = double.MaxValue;
        }

        foreach (Optimum optimum in coarse._found.Take(MaxFinalists).Where(optimum => optimum.Value > coarse._found[0].Value - margin))
        {
            Begin(SearchPoint.At(Likelihood, optimum.Earlier ?? optimum.Position), null);
        }
    }

    private void Begin(SearchPoint start, double[]? earlier)
    {
        Climb climb = new Climb(Likelihood, start, earlier).RunUntil(ExploringSteps);
        if (climb.IsOver)
        {
            Record(climb);
        }
        else
        {
            _unfinished.Add(climb);
        }
    }

    private void Finish()
    {
        int finalists = 0;
        foreach (Climb climb in _unfinished.OrderByDescending(climb => climb.Point.Value))
        {
            if (finalists < MaxFinalists && !(climb.Point.Value < Leader?.Value - 1))
            {
                Record(climb.RunUntil(MaxSteps));
                finalists += climb.IsSpike ? 0 : 1;
            }
        }

        _unfinished.Clear();
    }

    private void Record(Climb climb)
    {
        _highestSpike = climb.IsSpike ? Math.Max(_highestSpike, climb.Point.Value) : _highestSpike;
        if (climb.Result() is not { } optimum || _found.Exists(known => known.Status == optimum.Status && Math.Abs(known.Value - optimum.Value) < Tolerance / 100))
        {
            return;
        }

        if (SteepTerm.IsChancePeak(Likelihood, optimum))
        {
            _highestSpike = Math.Max(_highestSpike, optimum.Value);
            return;
        }

        int place = _found.FindIndex(known => Merit(known) < Merit(optimum));
        _found.Insert(place < 0 ? _found.Count : place, optimum);
    }

    /// <summary>Each sub-model's optimum as a point of this family, with a climb from those that could lead higher.</summary>
    private List<Optimum> SubModelOptima()
    {
        List<Optimum> nested = [];
        foreach (SubModel sub in _model.Definition.SubModels)
        {
            // With two parameters, a regular maximum has no rival inside the family.
            bool settled = _model.Fixed.Length <= 2 && Leader?.Status == FitStatus.Converged && sub.Nesting == Nesting.Interior;
            if (!settled && _estimator.Search(sub.Family()).Best is { } inner && Embed(sub, inner) is { } optimum)
            {
                nested.Add(optimum);
            }
        }

        nested.Sort((a, b) => b.Value.CompareTo(a.Value));
        for (int i = 0; i < nested.Count; i++)
        {
            if (!(nested[i].Value < Leader?.Value - (i == 0 && _estimator.Coarser is null ? 3 : Tolerance)))
            {
                Begin(SearchPoint.At(Likelihood, nested[i].Position), nested[i].Earlier);
            }
        }

        return nested;
    }

    private Optimum? Embed(SubModel sub, Optimum inner)
    {
        double[] position = Lift(inner.Position);
        double value = inner.Value;
        if (_model.HasFixed || inner.Status == FitStatus.Limit || sub.Nesting == Nesting.Merge)
        {
            // Fixed values may exclude the sub-model, and a point far toward a limit may not fit in this family's parameters.
            value = SearchPoint.At(Likelihood, position).Value;
            if (!(Math.Abs(value - inner.Value) < 100 * Tolerance))
            {
                return null;
            }
        }

        bool limit = inner.Status == FitStatus.Limit || sub.Nesting == Nesting.Limit;
        return new Optimum(_model, position, value, inner.Status == FitStatus.NotConverged ? inner.Status : limit ? FitStatus.Limit : FitStatus.Boundary)
        {
            ReducesTo = inner.ReducesTo ?? inner.Model.Family,
            Earlier = inner.Earlier is { } earlier ? Lift(earlier) : limit ? Array.ConvertAll(position, u => Math.Abs(u) > 60 ? 0 : u) : null,
        };

        double[] Lift(double[] point) => _model.Point(
            sub.Embed(inner.Model.Definition.Rescale(inner.Model.Scaled(point), Math.Log(inner.Model.Unit) - Math.Log(_model.Unit))), point.AsSpan(inner.Model.Free.Length));
    }

    private Optimum? Choose(List<Optimum> nested)
    {
        // Where spikes exist, a climb that never ended may be on its way up one.
        Optimum? own = _model.Definition.CanSpike
            ? _found.Find(optimum => optimum.Status != FitStatus.NotConverged) ?? (nested.Count == 0 ? Leader : null)
            : Leader;
        Optimum? simplest = nested.Where(optimum => optimum.Value > nested[0].Value - Tolerance).MinBy(optimum => optimum.ReducesTo!.Parameters.Count);
        if (simplest is null || (own is null && !_model.Definition.CanSpike && MetSpike) || own?.Value > nested[0].Value + Tolerance)
        {
            return own;
        }

        // A regular maximum as high as the sub-model's is the same point, and has derivatives to offer.
        return own?.Peak is not null && own.Value > nested[0].Value - (Tolerance / 100)
            ? own.Status == FitStatus.Boundary ? own with { ReducesTo = simplest.ReducesTo } : own
            : simplest.Value > nested[0].Value - (Tolerance / 100) ? simplest : nested[0];
    }

    private Optimum Canonical(Optimum optimum)
    {
        if (_model.HasFixed || _model.Definition.Canonical is not { } canonical)
        {
            return optimum;
        }

        double[] scaled = _model.Scaled(optimum.Position);
        double[] arranged = canonical(scaled);
        if (arranged.AsSpan().SequenceEqual(scaled))
        {
            return optimum;
        }

        // The terms change places. Each coordinate of the earlier point follows the parameter that it belonged to.
        double[] position = _model.Point(arranged, optimum.Coefficients);
        double[]? earlier = optimum.Earlier is { } before
            ? [.. position.Select((u, i) => i < arranged.Length && Array.IndexOf(scaled, arranged[i]) is var from and >= 0 ? before[from] : i < arranged.Length ? -before[i] : before[i])]
            : null;
        return optimum with { Position = position, Earlier = earlier, Peak = optimum.Peak is null ? null : SearchPoint.At(Likelihood, position) };
    }
}
