using System.Text;
using System.Text.Json;
using Nlns.Formats.Input;

namespace Nlns.Tests.Formats;

/// <summary>What a reader makes of headings, depots and odd data, and that it says so.</summary>
public class UnderstandingTests : InFolder
{
    private static readonly ReadOptions CapacityFive = new() { Capacity = 5 };

    [Theory]
    [InlineData("name,x,y,weight", 10)]
    [InlineData("name,x,y,demand_kg", 10)]
    [InlineData("Client,X [m],Y [m],Weight in kg", 10)]
    [InlineData("name,x,y,orderQty", 10)]
    [InlineData("Kunde,Breitengrad,Längengrad,Gewicht (kg)", 1111.586)]
    [InlineData("Name,Breite,Länge,Menge", 1111.586)]
    [InlineData("Nom,Latitude (°),Longitude (°),Quantité", 1111.586)]
    [InlineData("Nombre,Latitud,Longitud,Peso kg", 1111.586)]
    [InlineData("Nome,Latitude,Longitude,Quantidade", 1111.586)]
    [InlineData("Naam,Breedtegraad,Lengtegraad,Aantal", 1111.586)]
    public void The_usual_headings_are_known(string header, double cost)
    {
        Instance instance = Samples.Parse($"{header}\nYard,0.0000001,0,0\nBakery,3,4,2\n", CapacityFive);
        Assert.Equal(cost, Solver.Solve(instance).Cost, 0.1);
        Assert.Equal(["Yard", "Bakery"], instance.Names!);
        Assert.Empty(instance.Warnings);
    }

    [Theory]
    [InlineData(
        "name,x,y,demand,priority,unload minutes,due date\nYard,0,0,0,,,\nBakery,3,0,1,8,20,9",
        "priority|unload minutes|due date"
    )]
    [InlineData("name,x,y,volume,demand\nYard,0,0,,0\nBakery,3,0,9,1", "volume")]
    [InlineData("name,x,y,demand,type,\nYard,0,0,0,,\nBakery,3,0,1,frozen,rear", "type|column 6")]
    [InlineData("name,x,y,demand,Länge,Breite,Nr\nYard,0,0,0,,,1\nBakery,3,0,1,200,100,1", "Länge|Breite|Nr")]
    [InlineData(
        """{"shifts": 2, "depot": {"x": 0, "y": 0}, "customers": [{"x": 3, "y": 0, "demand": 1, "needs": ["ice"]}]}""",
        "shifts|needs"
    )]
    public void Every_unused_column_and_field_is_named(string text, string unused)
    {
        Instance instance = Samples.Parse(text, CapacityFive);
        Assert.Equal(unused.Split('|'), instance.Report.Unused.Concat(instance.Report.Doubtful));
        Assert.Equal(6, Solver.Solve(instance).Cost);
    }

    [Theory]
    [InlineData("name,x,y,weight,pallets\na,0,0,0,0\nb,1,1,1,1", "'weight' and 'pallets'.*--column demand=")]
    [InlineData("name,x,y,Lieferung\na,0,0,0\nb,1,1,1", "'name', 'x', 'y', 'Lieferung'.*--column demand=")]
    [InlineData("name,N,E,demand\na,0,0,0\nb,1,1,1", "'N', 'E'.*--column lat=.*--matrix")]
    [InlineData("name,x,y,demand\na,0,0,2\nb,1,1,0", "'a'.*'b'.*--depot")]
    public void An_ambiguous_file_gets_the_cause_and_the_way_out(string text, string pattern) =>
        Assert.Matches(pattern, Samples.ErrorOf(text, CapacityFive));

    [Fact]
    public void Options_name_the_columns_and_the_depot_and_both_outputs_say_what_was_understood()
    {
        Write("stops.csv", "Wer,O,N,kg,Liter\nKiosk,30,40,1,9\nHof,0,0,0,\n");
        Finished finished = Run(
            "nlns solve stops.csv --capacity 5 --json --depot hof "
                + "--column name=Wer --column x=O --column y=3 --column demand=kg"
        );
        Assert.Equal(100, finished.Cost);
        Assert.Matches(
            "(?s)Euclidean, exact.*depot: 'Hof' \\(line 3\\).*demand from 'kg'.*warning: "
                + "the column 'Liter' seems to hold amounts",
            finished.Errors
        );
        JsonElement input = finished.Json.GetProperty("input");
        Assert.StartsWith("'Hof'", input.GetProperty("depot").GetString());
        Assert.Equal("N", input.GetProperty("columns").GetProperty("y").GetString());
        Assert.Equal("Liter", input.GetProperty("unused")[0].GetString());
    }

    [Theory]
    [InlineData(
        "name,x,y,demand,type\nKiosk,30,40,0,customer\nMain store,0,0,0,warehouse\nCafe,6,8,1,customer",
        "Main store",
        false
    )]
    [InlineData("name,x,y,demand\nCafe,6,8,1\nCentral warehouse,0,0,\nKiosk,30,40,2", "Central warehouse", false)]
    [InlineData("name,x,y,demand,type\nHof,0,0,0,\nRetailer,6,8,1,warehouse", "Hof", false)]
    [InlineData("name,x,y,demand\nOffice,0,0,0\nHome Depot,6,8,0\nCafe,1,1,1", "Office", true)]
    [InlineData(
        "name,x,y,demand\nDepot North,0,100,0\nDepot South,0,0,0\nBakery,3,96,1\nCafe,3,4,1",
        "Depot North",
        false
    )]
    public void The_depot_is_found_and_its_rivals_are_named(string text, string depot, bool warns)
    {
        Instance instance = Samples.Parse(text, CapacityFive);
        Assert.Equal(depot, instance.Names![0]);
        Assert.Equal(warns, instance.Warnings.Any(warning => warning.Contains("--depot")));
    }

    [Theory]
    [InlineData("0,0", "both 0.*'Cafe'")]
    [InlineData("13.42,52.49", "swapped.*'Cafe'")]
    [InlineData("48.1,11.6", "far from all.*'Cafe'")]
    [InlineData("52.9,13.9", "^$")]
    public void A_stray_stop_is_named(string place, string pattern)
    {
        string text =
            $"name,lat,lon,demand\nYard,52.52,13.40,0\nBakery,52.50,13.45,1\nCafe,{place},1\nDeli,52.53,13.38,1";
        Assert.Matches(pattern, string.Concat(Samples.Parse(text, CapacityFive).Warnings));
    }

    [Fact]
    public void A_guessed_encoding_is_said_and_another_can_be_given()
    {
        byte[] bytes = CodePagesEncodingProvider
            .Instance.GetEncoding(1250)!
            .GetBytes("name,x,y,demand\nSkład,0,0,0\nŁódź,3,4,1\n");
        Assert.Matches(
            "windows-1252.*--encoding",
            Assert.Single(Samples.ParseAll(bytes, "", CapacityFive)[0].Warnings)
        );
        Instance named = Instance.Read(Write("stops.csv", bytes), CapacityFive with { Encoding = "cp1250" });
        Assert.Equal("Łódź", named.Names![1]);
        Assert.Empty(named.Warnings);
    }

    [Fact]
    public void A_quote_inside_a_cell_swallows_no_row()
    {
        Instance instance = Samples.Parse(
            "name,x,y,demand\nYard,0,0,0\n12\" pizza,3,0,1\n \"a, \"\"b\"\"\",3,4,1\n9\" pie,0,4,1",
            CapacityFive
        );
        Assert.Equal(["Yard", "12\" pizza", "a, \"b\"", "9\" pie"], instance.Names!);
        Assert.Contains(
            "line 3: a quote is never closed",
            Samples.ErrorOf("name,x,y,demand\nYard,0,0,0\n\"Cafe,3,0,1\n", CapacityFive)
        );
    }

    [Theory]
    [InlineData("x,y,demand\n", "1,1,1\n", "")]
    [InlineData("[", "{\"x\":1},", "]")]
    public void Too_many_stops_are_refused_in_little_memory(string head, string row, string tail)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(
            head + string.Concat(Enumerable.Repeat(row, Limits.Customers + 2)) + tail
        );
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(
            "than the limit",
            Assert.Throws<InputException>(() => Samples.ParseAll(bytes, "", CapacityFive)).Message
        );
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000_000);
    }

    [Theory]
    [InlineData("volume,weight", "volume")]
    [InlineData("Volume (m3),Weight (kg)", "Volume (m3)")]
    public void One_capacity_bounds_the_weight_and_the_volume_is_named_as_unused(string headings, string unused)
    {
        Instance instance = Samples.Parse($"x,y,{headings}\n0,0,0,0\n3,4,9,2", new() { Capacity = 5 });
        Assert.Equal(
            [
                [2m],
            ],
            Solver.Solve(instance).Quantities
        );
        Assert.Contains($"'{unused}'", Assert.Single(instance.Warnings));
    }
}
