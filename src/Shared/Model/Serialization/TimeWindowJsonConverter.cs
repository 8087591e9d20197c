using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Nlns.Model.Serialization;

namespace Nlns;

/// <summary>
/// Writes a window that never closes with a null, since JSON has no infinity. It is public only so that a program's
/// generated serializer can reach it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TimeWindowJsonConverter : JsonConverter<TimeWindow>
{
    private const string Opens = nameof(TimeWindow.Opens);
    private const string Closes = nameof(TimeWindow.Closes);

    /// <inheritdoc/>
    public override TimeWindow Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var fields = new JsonFields(ref reader, "a time window", Opens, Closes);
        return new TimeWindow(fields.Number(Opens) ?? 0, fields.Number(Closes) ?? double.PositiveInfinity);
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, TimeWindow value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteNumber(JsonFields.Spelt(Opens, options), value.Opens);
        writer.WritePropertyName(JsonFields.Spelt(Closes, options));
        writer.WriteFiniteOrNull(value.Closes);
        writer.WriteEndObject();
    }
}
