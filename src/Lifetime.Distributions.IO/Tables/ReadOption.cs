namespace Lifetime.Distributions.IO;

/// <summary>Names a property of <see cref="ReadOptions"/>.</summary>
public enum ReadOption
{
    /// <summary><see cref="ReadOptions.Time"/>.</summary>
    Time,

    /// <summary><see cref="ReadOptions.Status"/>.</summary>
    Status,

    /// <summary><see cref="ReadOptions.Lower"/>.</summary>
    Lower,

    /// <summary><see cref="ReadOptions.Upper"/>.</summary>
    Upper,

    /// <summary><see cref="ReadOptions.Count"/>.</summary>
    Count,

    /// <summary><see cref="ReadOptions.Entry"/>.</summary>
    Entry,

    /// <summary><see cref="ReadOptions.Cutoff"/>.</summary>
    Cutoff,

    /// <summary><see cref="ReadOptions.Sheet"/>.</summary>
    Sheet,

    /// <summary><see cref="ReadOptions.FailureValue"/>.</summary>
    FailureValue,

    /// <summary><see cref="ReadOptions.BlankStatus"/>.</summary>
    BlankStatus,

    /// <summary><see cref="ReadOptions.Separator"/>.</summary>
    Separator,

    /// <summary><see cref="ReadOptions.DecimalMark"/>.</summary>
    DecimalMark,

    /// <summary><see cref="ReadOptions.Encoding"/>.</summary>
    Encoding,

    /// <summary><see cref="ReadOptions.Covariates"/>.</summary>
    Covariates,

    /// <summary><see cref="ReadOptions.Categorical"/>.</summary>
    Categorical,
}
