using System.Text.Json;
using System.Xml.Linq;

namespace Nlns.Tests.Commands;

public class SolveTests : InFolder
{
    [Fact]
    public void The_json_has_the_promised_fields_and_learned_repairs_take_part()
    {
        JsonElement result = Run("nlns solve EXAMPLE --iterations 5000 --json").Json;
        Assert.Superset(
            new HashSet<string>
            {
                "cost",
                "routes",
                "quantities",
                "iterations",
                "seconds",
                "engine",
                "device",
                "operators",
            },
            result.EnumerateObject().Select(field => field.Name).ToHashSet()
        );
        JsonElement[] learned =
        [
            .. result.GetProperty("operators").EnumerateArray().Where(use => use.GetProperty("learned").GetBoolean()),
        ];
        Assert.InRange(learned.Sum(use => use.GetProperty("calls").GetInt32()), 600, 2400);
        Assert.True(learned.Sum(use => use.GetProperty("accepted").GetInt32()) > 0);
    }

    [Theory]
    [InlineData("plan.sol", "Route #1")]
    [InlineData("plan.json", "\"Café\"")]
    [InlineData("plan.csv", "\"Mill, old\"")]
    public void The_output_follows_its_extension_and_serves_check_plot_and_initial(string output, string expected)
    {
        Write("stops.csv", Samples.Csv);
        Assert.Contains(
            "Café",
            Run($"nlns solve stops.csv --capacity 1 -o {output} --plot-cost cost.svg").Succeeded().Output
        );
        Assert.Contains(expected, Read(output));
        Assert.Contains("cost 18", Run($"nlns check stops.csv {output} --capacity 1").Succeeded().Output);
        Assert.Equal(1, Run($"nlns check stops.csv {output} --capacity 0.6").Code);
        Run($"nlns plot stops.csv {output} --capacity 1 -o map.svg").Succeeded();
        Assert.All(["map.svg", "cost.svg"], picture =>
            Assert.Contains(XDocument.Parse(Read(picture)).Descendants(), element =>
                element.Name.LocalName == "polyline"
            )
        );
        Assert.Equal(
            18.815,
            Run($"nlns solve stops.csv --capacity 1 --initial {output} --iterations 0 --json").Cost,
            3
        );
    }

    [Theory]
    [InlineData("absent.vrp", "absent.vrp: no such file")]
    [InlineData("cut.vrp", "cut.vrp: line 11")]
    [InlineData("EXAMPLE --threads 0", "--threads")]
    [InlineData("EXAMPLE --time-limit NaN", "--time-limit")]
    [InlineData("EXAMPLE --pace 9", "--pace")]
    [InlineData("EXAMPLE --vehicles 1", "needs at least")]
    [InlineData("EXAMPLE --initial kept.sol", "kept.sol")]
    [InlineData("EXAMPLE --time-limit 9999 --plot absent/map.svg", "absent/map.svg: cannot be written")]
    public void Bad_input_gets_one_line_and_leaves_the_output_as_it_was(string arguments, string cause)
    {
        Write("cut.vrp", Samples.Tsplib[..Samples.Tsplib.IndexOf("3 5", StringComparison.Ordinal)]);
        Write("kept.sol", "precious");
        Run($"nlns solve {arguments} -o kept.sol").Refused(2, cause);
        Assert.Equal("precious", Read("kept.sol"));
        Assert.Equal(2, Directory.GetFiles(PathOf("")).Length);
    }

    [Fact]
    public void The_output_never_replaces_the_instance()
    {
        Write("tiny.vrp", Samples.Tsplib);
        Run("nlns solve tiny.vrp -o ./tiny.vrp").Refused(2, "overwrite");
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public void A_signal_ends_the_search_and_writes_the_best_so_far(string signal)
    {
        var process = Start("nlns solve EXAMPLE --time-limit 200 -o plan.sol");
        string? summary = process.StandardError.ReadLine();
        WaitUntil(() => process.StandardError.ReadLine()!.Contains("repairs"));
        Assert.Contains("100 customers", summary);
        Assert.Contains("interrupted", Signal(process, signal).Succeeded().Errors);
        Run("nlns check EXAMPLE plan.sol").Succeeded();
    }

    [Theory]
    [InlineData("simd")]
    [InlineData("onnx")]
    public void Two_runs_with_the_same_seed_give_the_same_routes_and_another_seed_does_not(string engine)
    {
        string[] plans =
        [
            .. new[] { 4, 4, 5 }.Select(seed =>
                Run($"nlns solve EXAMPLE --iterations 4000 --threads 2 --seed {seed} --engine {engine}")
                    .Succeeded()
                    .Output
            ),
        ];
        Assert.Equal(plans[0], plans[1]);
        Assert.NotEqual(plans[0], plans[2]);
    }

    [Fact]
    public void A_family_can_be_described_in_json()
    {
        Write("town.json", """{"customers": 12, "capacity": 30, "depot": "corner", "maxDemand": 9}""");
        Instance instance = Instance.Read(PathOf(Run("nlns generate town.json -o made").Succeeded().Output.Trim()));
        Assert.Equal((12, 30, default), (instance.CustomerCount, instance.Loads.Capacity, instance.Points![0]));
        Write("town.json", """{"customers": 12, "capacty": 30}""");
        Run("nlns generate town.json -o made").Refused(2, "town.json", "capacty");
    }

    [Fact]
    public void The_shipped_sets_are_listed_and_split_delivery_picks_its_own()
    {
        Assert.Matches("(?s)default/.*CVRP.*split/.*split delivery", Run("nlns models").Succeeded().Output);
        Assert.Equal(
            "split",
            Run("nlns solve EXAMPLE --split --iterations 100 --json").Json.GetProperty("models").GetString()
        );
    }
}
