using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Nlns.Common;

/// <summary>Writes JSON without reflection, which a native binary lacks.</summary>
internal static class JsonOutput
{
    /// <summary>One object on one line.</summary>
    public static string Object(Action<Utf8JsonWriter> writeFields) => Encoding.UTF8.GetString(Bytes(writeFields));

    /// <summary>Returns one object on one line, in UTF-8.</summary>
    public static byte[] Bytes(Action<Utf8JsonWriter> writeFields)
    {
        using var stream = new MemoryStream();

        // Names stay readable, instead of being escaped for HTML.
        using (
            var writer = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            )
        )
        {
            writer.WriteStartObject();
            writeFields(writer);
            writer.WriteEndObject();
        }
        return stream.ToArray();
    }

    /// <summary>JSON has no infinity, so null stands for it.</summary>
    public static void WriteFiniteOrNull(this Utf8JsonWriter json, double number)
    {
        if (double.IsFinite(number))
            json.WriteNumberValue(number);
        else
            json.WriteNullValue();
    }

    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WritePropertyName(name);
        json.WriteItems(items, write);
    }

    public static void WriteRows<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<IEnumerable<T>> rows,
        Action<T> write
    ) => json.WriteArray(name, rows, row => json.WriteItems(row, write));

    public static void WriteItems<T>(this Utf8JsonWriter json, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray();
        foreach (T item in items)
            write(item);
        json.WriteEndArray();
    }
}
