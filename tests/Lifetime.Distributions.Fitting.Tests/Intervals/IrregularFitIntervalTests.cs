using static Lifetime.Distributions.Fitting.Tests.Samples;

namespace Lifetime.Distributions.Fitting.Tests;

public class IrregularFitIntervalTests
{
    [Fact]
    public void A_Wald_interval_at_a_boundary_says_what_it_takes_as_known() =>
        Fit("modified-weibull", "bladder-cancer").WaldInterval(Quantity.BLife(10)).Note.Should().Contain("at its bound as known");

    [Fact]
    public void A_profile_interval_at_a_limit_says_that_its_level_is_approximate() =>
        Fit("perks", "vinyl-chloride").ProfileInterval(Quantity.BLife(10)).Note.Should().Contain("level is approximate");

    [Fact]
    public void Refits_on_a_boundary_are_counted_as_irregular_and_kept()
    {
        // Every unit of every resample fails, which puts the failing fraction at 1.
        BootstrapResult bootstrap = Fit("limited-failure(exponential)", "aarset").Bootstrap(new() { Replicates = 20 });
        (bootstrap.Irregular, bootstrap.Failed).Should().Be((20, 0));
    }
}
