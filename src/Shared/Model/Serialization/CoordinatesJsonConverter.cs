using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Nlns.Model.Serialization;

namespace Nlns;

/// <summary>
/// Writes <see cref="Stop.Coordinates"/> as an object with X and Y, since System.Text.Json would drop a tuple's fields.
/// It is public only so that a program's generated serializer can reach it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CoordinatesJsonConverter : JsonConverter<(double, double)?>
{
    /// <inheritdoc/>
    public override (double, double)? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        // A program that includes fields has saved the tuple's own names.
        var fields = new JsonFields(ref reader, "a stop's coordinates", "X", "Y", "Item1", "Item2");
        return (fields.RequiredNumber("X", "Item1"), fields.RequiredNumber("Y", "Item2"));
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, (double, double)? value, JsonSerializerOptions options)
    {
        var (x, y) = value!.Value;
        writer.WriteStartObject();
        writer.WriteNumber(JsonFields.Spelt("X", options), x);
        writer.WriteNumber(JsonFields.Spelt("Y", options), y);
        writer.WriteEndObject();
    }
}
