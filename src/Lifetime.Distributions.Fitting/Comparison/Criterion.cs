namespace Lifetime.Distributions.Fitting;

/// <summary>An information criterion to rank fits by. Lower is better.</summary>
public enum Criterion
{
    /// <summary>Akaike's: <see cref="FittedModel.Aic"/>.</summary>
    Aic,

    /// <summary>Akaike's, corrected for small samples: <see cref="FittedModel.Aicc"/>.</summary>
    Aicc,

    /// <summary>Schwarz's: <see cref="FittedModel.Bic"/>.</summary>
    Bic,

    /// <summary>Hannan and Quinn's: <see cref="FittedModel.Hqic"/>.</summary>
    Hqic,
}
