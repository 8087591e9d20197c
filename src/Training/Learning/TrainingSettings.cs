using System.Text.Json;
using System.Text.Json.Serialization;
using Nlns.CommandLine;
using Nlns.Policies;

namespace Nlns.Training.Learning;

/// <summary>How a set of operators is trained. Checkpoints and models keep it as JSON.</summary>
internal sealed record TrainingSettings(
    PolicyKind Policy,
    string? Family,
    string? Instances,
    bool Split,
    long Seed,
    string Destroy,
    int BatchSize,
    int Pool,
    double LearningRate,
    int ValidateEvery
)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    /// <summary>The compact policy's two layer widths.</summary>
    public string? Hidden { get; init; }

    public double? Entropy { get; init; }

    /// <summary>The number of updates for each operator.</summary>
    public long? Batches { get; init; }

    /// <summary>For all the operators that one command trains.</summary>
    public double? Seconds { get; init; }

    /// <summary>The set whose weights it starts from, if not from random ones.</summary>
    public string? From { get; init; }

    /// <summary>How the user's own instances are read.</summary>
    public ReadOptions? Reading { get; init; }

    public static TrainingSettings Default(PolicyKind policy, string? family) =>
        policy switch
        {
            PolicyKind.Compact => ForCompact(family ?? "x"),
            PolicyKind.Fleet => ForCompact(family ?? "fleet") with { Policy = policy, Destroy = "crossing:4" },
            _ => ForAttention(family ?? "uniform20"),
        };

    public static TrainingSettings FromJson(string json) => JsonSerializer.Deserialize<TrainingSettings>(json, Json)!;

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    public InstanceSource OpenInstances()
    {
        var source = new InstanceSource(Family, Instances, (Reading ?? new ReadOptions()) with { Split = Split }, Seed);
        bool wantsFleets = Policy == PolicyKind.Fleet;
        Instance[] sample = source.Own ?? source.HeldOut(Family!.Split(',').Length);
        if (Array.Find(sample, instance => wantsFleets == (instance.IsPlain)) is not { } unfit)
            return source;
        string cause = wantsFleets
            ? "has no time windows or fleet, so --policy fleet does not fit it"
            : "has time windows or a fleet, which only --policy fleet can see";
        throw new InputException($"{unfit.Source ?? $"the family '{unfit.Name}'"} {cause}");
    }

    /// <summary>
    /// The first option that keeps a checkpoint of the other's from fitting: it needs the same network and pool.
    /// </summary>
    public string? DifferenceFrom(TrainingSettings other)
    {
        (string Option, bool Differs)[] options =
        [
            ("--policy", Policy != other.Policy),
            ("--family or --instances", (Family, Instances) != (other.Family, other.Instances)),
            ("--from", From != other.From),
            ("--split", Split != other.Split),
            ("--seed", Seed != other.Seed),
            ("--pool", Pool != other.Pool),
            ("--hidden", Hidden != other.Hidden),
            ("way to read its instances", !ReadingFlags(this).SequenceEqual(ReadingFlags(other))),
        ];
        return Array.Find(options, option => option.Differs).Option;

        static IEnumerable<string> ReadingFlags(TrainingSettings settings) =>
            InstanceFlags.Describe(settings.Reading ?? new ReadOptions());
    }

    private static TrainingSettings ForCompact(string family) =>
        new(
            PolicyKind.Compact,
            family,
            Instances: null,
            Split: false,
            Seed: 1,
            Destroy: "nearest:7",
            BatchSize: 32,
            Pool: 600,
            LearningRate: 5e-3,
            ValidateEvery: 2000
        )
        {
            Hidden = "24,8",
            Entropy = 0.055,
            Batches = 20_000,
        };

    /// <summary>Returns the settings of Hottung and Tierney (2020, section 4).</summary>
    private static TrainingSettings ForAttention(string family) =>
        new(
            PolicyKind.Attention,
            family,
            Instances: null,
            Split: false,
            Seed: 1,
            PaperDestroys(family),
            BatchSize: 256,
            Pool: 1500 * 256,
            LearningRate: 1e-4,
            ValidateEvery: 5000
        )
        {
            Batches = 250_000,
        };

    private static string PaperDestroys(string family)
    {
        var (low, high) = family.ToLowerInvariant() switch
        {
            "uniform20" => (0.2, 0.3),
            "uniform50" => (0.15, 0.25),
            ['x', 'e', '_', >= '1' and <= '7'] => (0.1, 0.15),
            ['x', 'e', '_', ..] or "x" => (0.05, 0.1),
            _ => (0.1, 0.2),
        };
        return $"point:{low},point:{high},tour:{low},tour:{high}";
    }
}
