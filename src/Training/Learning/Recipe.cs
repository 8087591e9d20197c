using System.Text.Json;
using System.Text.Json.Serialization;
using Nlns.Models;

namespace Nlns.Training.Learning;

/// <summary>How a set of operators is trained. Checkpoints and models keep it as JSON.</summary>
internal sealed record Recipe(PolicyKind Policy, string? Family, string? Instances, bool Split, long Seed, string Destroy, int BatchSize, int Pool, double LearningRate, int ValidateEvery)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    /// <summary>The compact policy's two layer widths.</summary>
    public string? Hidden { get; init; }

    public double? Entropy { get; init; }

    /// <summary>For each operator.</summary>
    public long? Batches { get; init; }

    /// <summary>For all the operators that one command trains.</summary>
    public double? Seconds { get; init; }

    public static Recipe Default(PolicyKind policy, string? family) => policy == PolicyKind.Compact
        ? new(policy, family ?? "x", null, false, 1, "nearest:7", 32, 600, 5e-3, 2000) { Hidden = "24,8", Entropy = 0.055, Batches = 20_000 }
        : new(policy, family ?? "uniform20", null, false, 1, PaperDestroys(family ?? "uniform20"), 256, 1500 * 256, 1e-4, 5000) { Batches = 250_000 };

    public static Recipe FromJson(string json) => JsonSerializer.Deserialize<Recipe>(json, Json)!;

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    /// <summary>Whether a checkpoint of the other's fits: the same network, on the same pool.</summary>
    public bool Continues(Recipe other) => (Policy, Family, Instances, Split, Seed, Pool, Hidden) == (other.Policy, other.Family, other.Instances, other.Split, other.Seed, other.Pool, other.Hidden);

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
