using Nlns.Data.Settings;
using Nlns.Generation;
using Nlns.Policies;

namespace Nlns.Tests.Training;

/// <summary>A set's settings: their file, their fit, and the gate before production.</summary>
public class TuneTests : InFolder
{
    private static readonly Instance Day = FleetGenerator.Generate(60, new Rng(3));

    [Theory]
    [InlineData(
        """{"format": 1, "fleet": {"firstTemperature": 900}}""",
        "'fleet.firstTemperature' must be a number from"
    )]
    [InlineData("""{"format": 1, "fleet": {"heat": 1}}""", "has no setting 'heat'")]
    [InlineData("""{"format": 1, "fleet": {"shares": {"nobody": 0.1}}}""", "'nobody'")]
    [InlineData("""{"format": 1, "operators": ["lost"]}""", "lacks the operators 'lost'")]
    [InlineData("""{"format": 2}""", "update Nlns")]
    public void A_bad_setting_is_refused_by_name(string text, string cause)
    {
        Write("set/settings.json", text);
        Assert.Contains(cause, Assert.Throws<InputException>(() => ModelSet.Read(PathOf("set"))).Message);
    }

    [Fact]
    public void Settings_of_version_1_change_the_search_and_the_shipped_operators_stand_in()
    {
        byte[] saved = File.ReadAllBytes(Repository.File("tests/Compatibility/version1/settings.json"));
        Write("set/settings.json", saved);
        Assert.Equal(
            4,
            SettingsFile.Parse(ModelSet.Read(PathOf("set")).Settings.ToBytes()).ByKind[DayKind.Fleet].Values[
                "firstTemperature"
            ]
        );

        IEnumerable<string> kinds = Enum.GetValues<DayKind>()
            .Select(kind => $"\"{SettingsFile.NameOf(kind)}\": {{\"removedCustomers\": 2, \"longestString\": 1}}");
        Write("poor/settings.json", $"{{\"format\": 1, {string.Join(", ", kinds)}}}");
        Assert.NotEqual(CostWith(null), CostWith("poor"));
    }

    [Fact]
    public void A_set_without_settings_or_without_a_fleet_policy_searches_as_the_shipped_one()
    {
        Write("plain/own.onnx", Samples.Untrained(PolicyKind.Compact).File.Bytes);
        Assert.Equal(CostWith(null), CostWith("plain"));
    }

    [Fact]
    public void Shards_are_joined_and_judged_and_the_gate_turns_down_bad_settings()
    {
        const string Days = "--instances days --iterations 1500 --operators classic";
        Run("nlns generate uniform50 --count 16 -o days").Succeeded();
        Write("poor/settings.json", """{"format": 1, "plain": {"removedCustomers": 2, "longestString": 1}}""");
        string tune = $"nlns-train tune {Days} --from poor --time-limit 3 -o tuned --resume --shard";
        Assert.Contains("the one that ends last", Run($"{tune} 1/2").Succeeded().Errors);
        Assert.Contains("judging on 4 others", Run($"{tune} 2/2").Succeeded().Errors);
        Assert.NotEmpty(ModelSet.Read(PathOf("tuned")).Settings.ByKind);
        Assert.Contains("another budget", Run($"{tune.Replace("1500", "900")} 1/2").Errors);

        Finished gate = Run($"nlns-train evaluate poor {Days} --fail-if-worse --json");
        Assert.Equal(1, gate.Code);
        Assert.Contains("classic", gate.Output);
    }

    [Fact]
    public void The_gate_finds_out_untrained_weights()
    {
        Write("untrained/own.onnx", Samples.Untrained(PolicyKind.Compact).File.Bytes);
        Finished gate = Run(
            "nlns-train evaluate untrained --family uniform50 --count 6 --iterations 500 --fail-if-worse"
        );
        Assert.Equal(1, gate.Code);
        Assert.Contains("untrained", gate.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)[^1]);
    }

    private double CostWith(string? set) =>
        Solver
            .Solve(
                Day,
                new()
                {
                    Models = set is null ? null : PathOf(set),
                    Iterations = 3000,
                    Threads = 1,
                }
            )
            .Cost;
}
