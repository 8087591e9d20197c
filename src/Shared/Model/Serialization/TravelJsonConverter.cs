using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Nlns.Model;
using Nlns.Model.Serialization;

namespace Nlns;

/// <summary>
/// Writes a <see cref="Travel"/> as an object with Speed, Distances and Durations. A matrix is an array of rows, with
/// null where there is no road. It is public only so that a program's generated serializer can reach it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TravelJsonConverter : JsonConverter<Travel>
{
    private const string Speed = "Speed";
    private const string Distances = "Distances";
    private const string Durations = "Durations";

    /// <inheritdoc/>
    public override Travel Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var fields = new JsonFields(ref reader, "a vehicle's travel", Speed, Distances, Durations);
        try
        {
            return new Travel(CellsOf(fields.Find(Distances)), CellsOf(fields.Find(Durations)), fields.Number(Speed));
        }
        catch (Exception error) when (error is InputException or InvalidOperationException)
        {
            throw new JsonException($"a vehicle's travel cannot be read: {error.Message}", error);
        }
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Travel value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        if (value.Speed is { } speed)
            writer.WriteNumber(JsonFields.Spelt(Speed, options), speed);
        WriteMatrix(Distances, value.Distances);
        WriteMatrix(Durations, value.Durations);
        writer.WriteEndObject();

        void WriteMatrix(string name, double[]? cells)
        {
            if (cells is null)
                return;
            int size = Math.Max(1, (int)Math.Sqrt(cells.Length));
            writer.WriteRows(JsonFields.Spelt(name, options), cells.Chunk(size), writer.WriteFiniteOrNull);
        }
    }

    private static double[]? CellsOf(JsonElement? rows)
    {
        if (rows is null)
            return null;
        int size = rows.Value.GetArrayLength();
        Limits.RequireMatrix(size);
        var matrix = new double[size, size];
        foreach (var (from, row) in rows.Value.EnumerateArray().Index())
        {
            if (row.GetArrayLength() != size)
                throw new InputException($"a matrix of {size} rows has a row of {row.GetArrayLength()} cells");
            foreach (var (to, cell) in row.EnumerateArray().Index())
                matrix[from, to] = cell.ValueKind == JsonValueKind.Null ? Roads.Missing : cell.GetDouble();
        }
        return Travel.CellsOf(matrix);
    }
}
