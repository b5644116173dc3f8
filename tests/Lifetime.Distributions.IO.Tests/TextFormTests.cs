using System.Globalization;
using System.Text;

namespace Lifetime.Distributions.IO.Tests;

public class TextFormTests
{
    private static readonly LifeRow[] Clean = [Failure(12.5), Survivor(1460.25), Failure(11500)];

    [Theory]
    [InlineData("time,status\n12.5,1\n1460.25,0\n11500,1\n")]
    [InlineData("time,status\r\n12.5,1\r\n1460.25,0\r\n11500,1")]
    [InlineData("time,status\r12.5,1\r1460.25,0\r11500,1\r")]
    [InlineData("time,status\r\n12.5,1\n1460.25,0\r11500,1\r\r\n\u001A")]
    [InlineData("time\tstatus\n12.5\t1\n1460.25\t0\n11500\t1\n")]
    [InlineData("time\tstatus\n12,5\t1\n1460,25\t0\n11500\t1\n")]
    [InlineData("time;status\n12,5;1\n1460,25;0\n11500;1\n")]
    [InlineData("time;status\n12.5;1\n1460.25;0\n11500;1\n")]
    [InlineData("time;status\n12,5;1\n1.460,25;0\n11.500;1\n")]
    [InlineData("time;status\n12,5;1\n1\u00A0460,25;0\n11 500;1\n")]
    [InlineData("time;status\n12.5;1\n1'460.25;0\n11\u2019500;1\n")]
    [InlineData("time,status\n12.5,1\n\"1,460.25\",0\n\"11,500\",1\n")]
    [InlineData("time,status\n\"12,5\",1\n\"1460,25\",0\n11500,1\n")]
    [InlineData("sep=;\ntime;status\n12,5;1\n1460,25;0\n11500;1\n")]
    [InlineData("\"sep=^\"\ntime^status\n12.5^1\n1460.25^0\n11500^1\n")]
    [InlineData(" TIME , Status \n 12.5 , 1\n \"1460.25\" ,0 \n11500\u00A0,1\n")]
    [InlineData("Life test, March\nLot,5\nTest time,20000\n\ntime,status\n12.5,1\n1460.25,0\n11500,1\n")]
    [InlineData("Life test;;\n;;\nid;time;status\nA;12,5;1\nB;1460,25;0\nC;11500;1\n")]
    [InlineData("\n\ntime,status\n12.5,1\n\n  \n1460.25,0\n,\n11500,1\n,\n")]
    [InlineData("time,status,\n12.5,1,\n1460.25,0,\n11500,1,\n")]
    [InlineData("note,status,time\n\"a, b\",1,12.5\n5\" pipe,0,1460.25\n\"two\nlines; 7\",1,11500\n")]
    [InlineData("time,status\n1.25e1,1.0\n1.46025E+03,0.0\n１１５００,1\n")]
    [InlineData("\"\",\"time\",\"status\"\n\"1\",12.5,TRUE\n\"2\",1460.25,FALSE\n\"3\",11500,TRUE\n")]
    [InlineData("\"time\" \"status\"\n\"1\" 12.5 1\n\"2\" 1460.25 0\n\"3\" 11500 1\n")]
    [InlineData("     time  status\n    12.50       1\n  1460.25       0\n 11500.00       1\n")]
    [InlineData("# time status\n12.5 1\n1460.25 0\n11500 1\n")]
    [InlineData(",time,event\n0,12.5,True\n1,1460.25,False\n2,11500.0,True\n")]
    [InlineData("Unit ID,Time to failure (hours),Failed?\n#7,12.5,yes\n#8,1460.25,no\n#9,11500,Yes\n")]
    [InlineData("Number in State,State F or S,State End Time (hr),Subset ID\n1,F,12.5,a\n1,S,1460.25,a\n1,F,11500,b\n")]
    [InlineData("Time,Censor\n12.5,F\n1460.25,C\n11500,F\n")]
    [InlineData("TimeToFailure,IsCensored\n12.5,0\n1460.25,1\n11500,0\n")]
    [InlineData("cycles,suspended\n12.5,F\n1460.25,T\n11500,F\n")]
    [InlineData("duration,state\n12.5,Failed\n1460.25,suspended\n11500,FAILED\n")]
    [InlineData("time,Status (1 = censored)\n12.5,0\n1460.25,1\n11500,0\n")]
    [InlineData("time,status (1=alive; 2=dead)\n12.5,2\n1460.25,1\n11500,2\n")]
    [InlineData("time,Result\n12.5,fail\n1460.25,run-out\n11500,fail\n")]
    [InlineData("time,status\nh,\n12.5,1\n1460.25,0\n11500,1\n")]
    [InlineData("Date,Time,Hours,Status\n2024-01-02,08:00,12.5,1\n2024-01-03,09:30,1460.25,0\n2024-01-04,10:00,11500,1\n")]
    [InlineData("| time | status |\n|---|---|\n| 12.5 | 1 |\n| 1460.25 | 0 |\n| 11500 | 1 |\n")]
    [InlineData("12.5,F\n1460.25,S\n11500,F\n")]
    [InlineData("hours\n12.5\n1460.25+\n11500\n")]
    [InlineData("hours\n12,5\n1460,25 +\n11500\n")]
    [InlineData("Pump A\n12,5\n1.460,25+\n11.500\n")]
    [InlineData("Time to failure\n12.5\n1,460.25+\n11,500\n")]
    [InlineData("12,5\n1460,25+\n11500\n")]
    [InlineData("12.5\n1460.25+\n11500")]
    [InlineData("12.5, 1460.25+, 11500")]
    [InlineData("12.5 1460.25+ 11500")]
    [InlineData("12,5; 1460,25+; 11500")]
    public void A_file_as_people_save_it_gives_the_rows_of_a_clean_one(string text) => Read(text).Data.Should().Equal(Clean);

    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void The_encoding_is_found_and_echoed(int page, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("Durée;status\r\n12,5;1\r\n1460,25;0\r\n11500;1\r\n")];
        LifeTable table = Read(bytes);
        table.Data.Should().Equal(Clean);
        table.Columns[0].Header.Should().Be("Durée");
        table.Encoding.Should().Be(encoding.WebName);
    }

    [Fact]
    public void Another_code_page_gives_the_numbers_with_a_note_and_its_text_once_named()
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("time;завод\n5;Тула\n");
        Read(bytes).Notes.Should().ContainSingle().Which.Should().Contain("ReadOptions.Encoding");
        Read(bytes, new() { Encoding = "cp1251", Covariates = ["Завод"] }).Covariates[0].Categories.Should().Equal("Тула");
    }

    [Fact]
    public void Letters_quotes_and_line_endings_survive_the_joins_between_blocks()
    {
        int[] times = [.. Enumerable.Range(1, 60_000)];
        LifeTable table = Read("time,site\r\n" + string.Concat(times.Select(t => $"{t}, \"€€, \"\"é\"\"\" \r\n")), new() { Covariates = ["site"] });
        table.Data.Select(row => (int)row.Lower).Should().Equal(times);
        table.Covariates[0].Categories!.Distinct().Should().Equal("€€, \"é\"");
        table.RowNumber(59_999).Should().Be(60_001);
        table.Notes.Should().BeEmpty();
    }

    [Fact]
    public void The_last_row_can_settle_the_decimal_mark()
    {
        string rows = "time;status\n" + string.Concat(Enumerable.Repeat("1,866;1\n", 20_000));
        Read(rows + "0,04;1").Data[0].Lower.Should().Be(1.866);
        Read(rows + "0.04;1").Data[0].Lower.Should().Be(1866);
    }

    [Fact]
    public void A_very_long_header_shows_the_separator_by_itself()
    {
        string rest = string.Concat(Enumerable.Repeat(",sensor reading", 6000));
        Read($"time{rest}\n5{rest}\n").Data.Should().Equal(Failure(5));
    }

    [Fact]
    public void A_list_wrapped_over_lines_is_one_column() =>
        Read("1, 2, 3, 4, 5.5,\n6, 7, 8, 9, 10,\n11, 12.\n").Data.Select(row => row.Lower).Should().Equal(1, 2, 3, 4, 5.5, 6, 7, 8, 9, 10, 11, 12);

    [Theory]
    [InlineData("time\n1,5\n2,25\n", 1.5, 2.25)]
    [InlineData("Time (h)\n1,0\n2,1\n", 1.0, 2.1)]
    [InlineData("1,5\n2,25\n", 1.5, 2.25)]
    [InlineData("time\n1.866\n2.385\n", 1.866, 2.385)]
    [InlineData("time\n1,234,567\n12,34,567\n", 1234567, 1234567)]
    [InlineData("time\n1 234\n12 345\n", 1234, 12345)]
    [InlineData("Time to failure\n1 234\n12 345\n", 1234, 12345)]
    [InlineData("\"\",\"x\"\n\"1\",7.5\n\"2\",9\n", 7.5, 9)]
    [InlineData("time\n0\n-0\n", 0, 0)]
    public void A_lone_column_is_not_split(string text, double first, double second) => Read(text).Data.Should().Equal(Failure(first), Failure(second));

    [Fact]
    public void The_bundled_data_and_hard_cases_need_no_options()
    {
        string[] files = [.. new[] { "data", "tests/reference/hard-cases" }.SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.csv"))
            .Where(path => Path.GetFileName(path) is not ("published.csv" or "expected.csv"))];
        files.Length.Should().BeGreaterThan(20);
        foreach (string path in files)
        {
            LifeTable table = LifeDataReader.Read(path);
            table.Data.Should().Equal(Repository.Table(path).Select(Expected), path);
            table.Notes.Should().BeEmpty(path);
        }

        static LifeRow Expected(Dictionary<string, string> row)
        {
            int count = int.Parse(row.GetValueOrDefault("count", "1"), CultureInfo.InvariantCulture);
            return row.TryGetValue("upper", out string? upper) ? new(row.Number("lower"), upper == "" ? double.PositiveInfinity : row.Number("upper"), count)
                : row.GetValueOrDefault("status") == "0" ? Survivor(row.Number("time"), count)
                : Failure(row.Number("time"), count);
        }
    }
}
