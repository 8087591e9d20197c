using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Nlns.Model.Serialization;

namespace Nlns;

/// <summary>
/// Writes <see cref="Stop.Location"/> as an object with Latitude and Longitude, since System.Text.Json would drop a
/// tuple's fields. It is public only so that a program's generated serializer can reach it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LocationJsonConverter : JsonConverter<(double, double)?>
{
    // A program that includes fields has saved the tuple's own names, which come last.
    private static readonly string[] Latitude = ["Latitude", "Lat", "Item1"];
    private static readonly string[] Longitude = ["Longitude", "Lon", "Lng", "Item2"];

    /// <inheritdoc/>
    public override (double, double)? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var fields = new JsonFields(ref reader, "a stop's location", [Latitude[0], .. Longitude, .. Latitude]);
        return (fields.RequiredNumber(Latitude), fields.RequiredNumber(Longitude));
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, (double, double)? value, JsonSerializerOptions options)
    {
        var (latitude, longitude) = value!.Value;
        writer.WriteStartObject();
        writer.WriteNumber(JsonFields.Spelt(Latitude[0], options), latitude);
        writer.WriteNumber(JsonFields.Spelt(Longitude[0], options), longitude);
        writer.WriteEndObject();
    }
}
