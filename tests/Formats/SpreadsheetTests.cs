using System.Text;

namespace Nlns.Tests.Formats;

public class SpreadsheetTests : InFolder
{
    private static readonly ReadOptions CapacityOne = new() { Capacity = 1 };
    private static readonly string Clean = Samples.Parse(Samples.Csv, CapacityOne).Summary();

    [Theory]
    [InlineData("name;x;y;demand\r\nYard;0;0;0\r\nCafé;3;0;0,6\r\nMill, old;3,5;4;0,5\r\nDock;0;4;0,4")]
    [InlineData(
        "Monday's round,,,\n\n,,,\nDEMAND (t),Y,X,Name\n,0,0,Yard\n0.6,0,3,Café\n,,,\n"
            + "0.5,4,3.5,\"Mill, old\"\n0.4,4,0,Dock\n\n"
    )]
    [InlineData(
        "name\tx\ty\tdemand\tdepot\nCafé\t3\t0\t0.6\t\nYard\t0\t0\t0\tyes\nMill, old\t3.5\t4\t0.5\t\n"
            + "Dock\t0\t4\t0.4\tno\n"
    )]
    [InlineData(
        "sep=,\nname, x, y, demand, note\nYard, 0, 0, 0,\"two\nlines\"\nCafé, 3, 0,\"0,6\"\n"
            + "\"Mill, old\",\"3,5\", 4,\"0,5\"\nDock, 0, 4,\"0,4\"\n"
    )]
    [InlineData(Samples.Json)]
    public void A_sheet_as_people_save_it_gives_the_clean_result(string text) =>
        Assert.Equal(Clean, Samples.Parse(text, CapacityOne).Summary());

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void Each_encoding_gives_the_clean_result(int codePage, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(
            Clean,
            Samples
                .ParseAll([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Samples.Csv)], "", CapacityOne)
                .Single()
                .Summary()
        );
    }

    [Fact]
    public void Latitude_and_longitude_give_great_circle_kilometres() =>
        Assert.Equal(
            343.6,
            Samples
                .Parse("name,lat,lon,demand\nLondon,51.5074,-0.1278,0\nParis,48.8566,2.3522,1", CapacityOne)
                .Distance(0, 1),
            1
        );

    [Fact]
    public void Decimal_demands_add_up_exactly() =>
        Assert.Single(
            Solver
                .Solve(
                    Samples.Parse("x,y,demand\n0,0,0\n9,0,0.1\n9,1,0.2", new() { Capacity = 0.3m }),
                    new() { Iterations = 100 }
                )
                .Routes
        );

    [Fact]
    public void Other_cells_tell_a_thousand_from_a_fraction() =>
        Assert.Equal([0, 1250], Samples.Parse("x;y;demand\n0;0;0\n0,5;0;1.250", CapacityOne).Loads.Demands);

    [Theory]
    [InlineData("0 1 2\n3 0 4\n5 6 0")]
    [InlineData("-;1,0;2\n3;-;4\n5;6;-")]
    [InlineData(",c,a,b\nb,4,3,0\nc,0,5,6\na,2,0,1")]
    public void A_matrix_file_replaces_the_coordinates(string matrix)
    {
        Instance instance = Samples.Parse(
            "name,demand\na,0\nb,1\nc,1",
            CapacityOne with
            {
                MatrixFile = Write("times.csv", matrix),
            }
        );
        Assert.Equal([0, 1, 2, 3, 0, 4, 5, 6, 0.0], instance.Matrix!);
    }

    [Theory]
    [InlineData("x;y;demand\n0;0;0\n1;1;1.250", "line 3: in '1.250' the '.' may mark thousands or a fraction")]
    [InlineData("x,y,demand\n0,0,0\n1,1,0,5", "line 3: the row has 4 cells")]
    [InlineData("x,y,demand\n0,0,0\n1,1", "line 3: the demand is missing")]
    [InlineData("id,x,y,demand\n7,0,0,0\n7,1,1,1", "line 3: duplicate id '7'")]
    [InlineData("x,y,demand\n0,0,3\n1,1,1", "line 2: the depot")]
    [InlineData("lat,lon,demand\n0,0,0\n91,1,1", "line 3: the latitude 91")]
    [InlineData("name,x,y\na,0,0", "line 1: the header has no 'demand'")]
    [InlineData(
        "{\"customers\": [{\"x\": 0, \"y\": 0},\n{\"x\": 1, \"y\": 1, \"demand\": -1}]}",
        "line 2: the demand '-1' is negative"
    )]
    [InlineData("{\"customers\": [\n{\"x\": ", "line 2: not valid JSON")]
    public void A_bad_sheet_gets_line_and_cause(string text, string cause) =>
        Assert.Contains(cause, Samples.ErrorOf(text, CapacityOne));
}
