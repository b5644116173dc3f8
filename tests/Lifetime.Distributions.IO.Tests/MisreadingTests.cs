namespace Lifetime.Distributions.IO.Tests;

public class MisreadingTests
{
    [Theory]
    [InlineData("Not censored")]
    [InlineData("Non-censored")]
    public void A_negated_header_reverses_the_status(string header) =>
        Read($"time,{header}\n5,1\n6,0\n", new() { Status = header }).Data.Should().Equal(Failure(5), Survivor(6));

    [Fact]
    public void A_frequency_in_hertz_is_no_count() => Read("cycles,Frequency (Hz)\n500,20\n600,30\n").Data.Should().Equal(Failure(500), Failure(600));

    [Fact]
    public void A_typographic_minus_keeps_its_sign() =>
        Read("time,temp\n5,\u221240\n6,20\n", new() { Covariates = ["temp"] }).Covariates[0].Numbers.Should().Equal(-40, 20);

    [Fact]
    public void A_leading_zero_shows_that_the_mark_is_decimal() => Read("time;status\n0,125;1\n2,250;1\n").Data.Should().Equal(Failure(0.125), Failure(2.25));

    [Fact]
    public void A_point_that_could_group_thousands_gets_a_note()
    {
        LifeTable table = Read("time\n1.250\n2.500\n");
        table.Data.Should().Equal(Failure(1.25), Failure(2.5));
        table.Notes.Should().ContainSingle().Which.Should().Contain("If the point groups thousands");
    }

    [Fact]
    public void A_unit_may_enter_during_the_interval_in_which_it_fails() =>
        Read("lower,upper,entry\n,9,4\n2,9,4\n").Data.Should().Equal(new LifeRow(0, 9, 1, 4), new LifeRow(2, 9, 1, 4));

    [Theory]
    [InlineData("lower,upper\n1,2\n5,9+\n", "not a finite number")]
    [InlineData("time,count\n4,1\n5,3000000000\n", "whole number of units up to 2147483647")]
    [InlineData("lower,upper,status\n1,2,F\n5,5,\n", "the status is blank")]
    [InlineData("entry time load\n1 5 70\n6 80\n2 7 90\n", "spaces cannot show which is missing")]
    public void A_row_that_would_have_to_be_guessed_is_refused(string text, string cause)
    {
        var error = Refusal(text);
        error.Row.Should().Be(3);
        error.Message.Should().Contain(cause);
    }
}
