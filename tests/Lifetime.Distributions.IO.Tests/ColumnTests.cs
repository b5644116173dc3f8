namespace Lifetime.Distributions.IO.Tests;

public class ColumnTests
{
    private const double Never = double.PositiveInfinity;

    [Fact]
    public void The_echo_gives_the_form_the_columns_and_the_units()
    {
        LifeTable table = Read("Fan test\n\nID;Time (h);Censored;Qty\nA;1,5;no;2\n\nB;7;yes;3\n");
        table.ToString().Split('\n').Should().Equal(
            "test.csv: utf-8 text, separated by semicolons, decimal comma",
            "Columns: time = \"Time (h)\"; status = \"Censored\" (failed: \"no\"; censored: \"yes\"); count = \"Qty\"; ignored \"ID\"",
            "5 units: 2 failed, 3 right-censored; times in hours");
        table.Notes.Should().Equal("Row 1: skipped as a title: \"Fan test\".");
        new[] { table.RowNumber(0), table.RowNumber(1) }.Should().Equal(4, 6);
    }

    [Theory]
    [InlineData("time", null)]
    [InlineData("Hours", "hours")]
    [InlineData("time_h", "hours")]
    [InlineData("Life [km]", "kilometres")]
    [InlineData("Cycles to failure", "cycles")]
    [InlineData("Time to F or S", null)]
    [InlineData("Time (1000 h)", "1000 h")]
    [InlineData("Life in thousand cycles", "thousand cycles")]
    [InlineData("time\n[days]", "days")]
    public void The_unit_comes_from_the_header(string header, string? unit) => Read(header + "\n5\n").UnitName.Should().Be(unit);

    [Fact]
    public void Blank_bounds_are_open() => Read("lower,upper,count\n,5,1\n5,9,2\n9,9,1\n9,,3\n9,Inf,1\nNA,4,1\n").Data.Should().Equal(
        new LifeRow(0, 5), new LifeRow(5, 9, 2), Failure(9), new LifeRow(9, Never, 3), Survivor(9), new LifeRow(0, 4));

    [Fact]
    public void A_row_may_end_before_its_blank_cells() => Read("lower,upper\n3\n4\n").Data.Should().Equal(Survivor(3), Survivor(4));

    [Fact]
    public void Last_inspected_and_end_time_are_bounds() =>
        Read("Number in State,Last Inspected,State F or S,State End Time\n2,10,F,20\n5,30,S,30\n").Data.Should().Equal(new LifeRow(10, 20, 2), Survivor(30, 5));

    [Fact]
    public void Entry_and_cutoff_truncate() =>
        Read("Entry age,time,cutoff\n2,5,9\n,6,\n").Data.Should().Equal(new LifeRow(5, 5, 1, 2, 9), Failure(6));

    [Fact]
    public void Options_name_columns_by_header_or_number() =>
        Read("a,b,c,count\n1,x,5,9\n2,y,6,9\n", new() { Time = "C", Status = "2", FailureValue = "Y", Entry = "a", Count = ReadOptions.None })
            .Data.Should().Equal(new LifeRow(5, Never, 1, 1), new LifeRow(6, 6, 1, 2));

    [Theory]
    [InlineData("time,status\n5,1\n6,0\nTotal,1\n", "Row 4: skipped as a total")]
    [InlineData("id,time,status\na,5,1\nb,6,0\nTotal:,11,1\n", "Row 4: skipped as a total")]
    [InlineData("id,time,status\na,5,F\nb,6,S\n\nAverage,5.5,\n", "Row 5: skipped as a total")]
    [InlineData("time,status\n5,1\n6,0\n\n(2 rows affected)\n", "Row 5: skipped as a total or footer")]
    [InlineData("time,status\n5,1\nTime,Status\n6,0\n", "Row 3: skipped as a repeat")]
    [InlineData("time,status\n5,1\n# rig moved\n6,0\n", "Row 3: skipped as a comment")]
    [InlineData("time,status,count\n4,1,0\n5,1,1\n6,0,1\n7,1,0\n", "Rows 2, 5: skipped, since the count is 0")]
    [InlineData("time,status,note\n5,1,\"\n7,1,\"\n6,0,\n", "Row 2: a quoted cell runs over several lines")]
    [InlineData("time,status\n-,-\n5,1\n6,0\n", "Row 2: skipped as a row of units")]
    [InlineData("time,status,age\n5,1,70\n6,0,61\n", "ignored \"age\"")]
    public void A_row_that_is_not_read_gets_a_note(string text, string note)
    {
        LifeTable table = Read(text);
        table.Data.Should().Equal(Failure(5), Survivor(6));
        table.Notes.Should().ContainSingle().Which.Should().Contain(note);
    }

    [Theory]
    [InlineData("time,broke down\n5,1\n6,0\n", "ReadOptions.Status")]
    [InlineData("time,Failure mode\n5,Seal\n6,\n", "ReadOptions.Status")]
    [InlineData("lower,upper,cracked\n0,5,2\n", "ReadOptions.Count")]
    [InlineData("time\n5\n\n6\n", "Row 4: the blank above")]
    [InlineData("time\n1\n2\n4\n9\n16\n", "Row 6: its time is the sum")]
    [InlineData("time\n1.5\n2,250\n", "read as thousands")]
    public void A_likely_slip_gets_a_note(string text, string note) => Read(text).Notes.Should().ContainSingle().Which.Should().Contain(note);

    [Fact]
    public void A_grade_called_average_is_data() => Read("grade,time\nAverage,5\nGood,6\nAverage,7\n").Data.Should().HaveCount(3);

    [Fact]
    public void Covariates_are_numbers_or_categories()
    {
        LifeTable table = Read("time;Temp (C);lot;site\n5;-1,5;07;North\n6;1.200;8;south\n7;-1,5;07;NORTH\n", new() { Covariates = ["site", "temp"], Categorical = ["lot"] });
        table.Covariates.Select(column => column.Name).Should().Equal("site", "Temp (C)", "lot");
        table.Covariates[0].Categories.Should().Equal("North", "south", "North");
        table.Covariates[1].Numbers.Should().Equal(-1.5, 1200, -1.5);
        table.Covariates[2].Categories.Should().Equal("07", "8", "07");
        table.Notes.Should().Contain(note => note.Contains("\"NORTH\" as \"North\""));
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("NA", null)]
    [InlineData("#REF!", null)]
    [InlineData("17O", ReadOption.Categorical)]
    public void A_missing_or_stray_covariate_is_refused(string cell, ReadOption? option)
    {
        var error = Refusal($"time,temp\n5,150\n6,{cell}\n7,190\n", new() { Covariates = ["temp"] });
        (error.Row, error.Column, error.Value, error.Option).Should().Be((3, "temp", cell, option));
    }
}
