using System.Text.Json.Serialization;

namespace Nlns.Inference.Batching;

/// <summary>A line of a batch folder's journal: what a saved plan was made from.</summary>
/// <param name="Format">The version of the batch folder.</param>
/// <param name="Name">The result's.</param>
/// <param name="Input">The instance's file, relative to the folder.</param>
/// <param name="Instance">Its own name, which tells apart the instances of one file.</param>
/// <param name="Hash">Of that file, and of the matrix file if there is one.</param>
/// <param name="Settings">The options and limits of the run.</param>
/// <param name="Status">Solved or interrupted.</param>
/// <param name="PlanHash">The hash of the plan's file.</param>
/// <param name="IsOurs">False if the plan was found in the folder, so that it must never be overwritten.</param>
/// <param name="Iterations">The repairs that it took.</param>
/// <param name="Seconds">The time that it took.</param>
internal sealed record ResultRecord(
    int Format,
    string Name,
    string Input,
    string Instance,
    string Hash,
    BatchSettings Settings,
    string Status,
    string PlanHash,
    bool IsOurs,
    string Iterations,
    string Seconds
)
{
    /// <summary>Version 1 had no journal.</summary>
    public const int CurrentFormat = 2;
}

/// <summary>Reads and writes records without reflection, which a native binary lacks.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(ResultRecord))]
internal sealed partial class ResultRecordJson : JsonSerializerContext;
