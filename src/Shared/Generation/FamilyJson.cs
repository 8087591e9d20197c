using System.Text.Json;
using System.Text.Json.Serialization;

namespace Nlns.Generation;

/// <summary>Reads a <see cref="Family"/> without reflection, which a native binary lacks.</summary>
[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    UseStringEnumConverter = true,
    AllowTrailingCommas = true,
    ReadCommentHandling = JsonCommentHandling.Skip,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow
)]
[JsonSerializable(typeof(Family))]
internal sealed partial class FamilyJson : JsonSerializerContext;
