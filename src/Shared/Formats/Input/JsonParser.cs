using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Nlns.Formats.Input;

/// <summary>
/// Reads a JSON file into nodes. A matrix goes straight into an array, since nodes would take ten times the memory.
/// </summary>
internal static class JsonParser
{
    /// <summary>A larger file is first searched for a list that is too long, which takes no memory.</summary>
    private const long LargeFileBytes = 4_000_000;

    /// <summary>Lists in a plan or an instance lie no deeper.</summary>
    private const int CountedDepth = 3;

    /// <summary>Whether a file starts as JSON does, and not as a table whose first cell has a bracket.</summary>
    public static bool Recognises(InputFile file)
    {
        string first = file.Beginning(200).Split('\n', '\r')[0];
        return first is ['{' or '[', .. var rest]
            && rest.TrimStart() is [] or ['"' or '{' or '}' or '[' or ']' or '/', ..];
    }

    /// <param name="file">The text.</param>
    /// <param name="isMatrix">
    /// Says which fields hold a matrix. One in an inner object is asked for as "outer.inner", and a top array as "".
    /// </param>
    public static JsonNode Parse(InputFile file, Func<string, bool>? isMatrix = null)
    {
        try
        {
            if (file.Length > LargeFileBytes)
                RequireShortLists(file);
            using TextReader text = file.OpenText();
            var tokens = new JsonTokens(text);
            tokens.Read();
            JsonNode root =
                tokens.Type == JsonTokenType.StartArray && isMatrix?.Invoke("") == true
                    ? ReadMatrix(ref tokens)
                    : ReadValue(ref tokens, isMatrix);

            // Anything after the value is an error.
            tokens.Read();
            return root;
        }
        catch (JsonException error)
        {
            throw InputException.At(
                (int)(error.LineNumber ?? 0) + 1,
                $"not valid JSON: {error.Message.Split(" LineNumber:")[0]}"
            );
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void RequireShortLists(InputFile file)
    {
        using TextReader text = file.OpenText();
        var tokens = new JsonTokens(text);
        var itemsAtDepth = new long[CountedDepth + 1];
        int depth = 0;
        while (tokens.Read())
        {
            if (tokens.Type is JsonTokenType.EndArray or JsonTokenType.EndObject)
            {
                depth--;
                continue;
            }
            if (depth <= CountedDepth)
                itemsAtDepth[depth]++;
            if (depth <= CountedDepth && itemsAtDepth[depth] > Limits.Customers + 1)
            {
                throw InputException.At(
                    tokens.Line(),
                    $"a list has more customers than the limit of {Limits.Customers}"
                );
            }

            if (tokens.Type is not (JsonTokenType.StartArray or JsonTokenType.StartObject))
                continue;
            depth++;
            if (depth <= CountedDepth)
                itemsAtDepth[depth] = 0;
        }
    }

    private static JsonNode ReadValue(ref JsonTokens tokens, Func<string, bool>? isMatrix = null)
    {
        Token token = tokens.ToToken();
        return tokens.Type switch
        {
            JsonTokenType.StartObject => new JsonNode(token) { FieldsOrNull = ReadFields(ref tokens, isMatrix) },
            JsonTokenType.StartArray => new JsonNode(token) { ItemsOrNull = ReadItems(ref tokens) },
            _ => new JsonNode(token) { IsNull = tokens.Type == JsonTokenType.Null },
        };
    }

    private static List<JsonNode> ReadItems(ref JsonTokens tokens)
    {
        List<JsonNode> items = [];
        while (tokens.Read() && tokens.Type != JsonTokenType.EndArray)
            items.Add(ReadValue(ref tokens));
        return items;
    }

    private static List<(string Name, JsonNode Value)> ReadFields(ref JsonTokens tokens, Func<string, bool>? isMatrix)
    {
        List<(string Name, JsonNode Value)> fields = [];
        HashSet<string> names = [];
        while (tokens.Read() && tokens.Type != JsonTokenType.EndObject)
        {
            Token name = tokens.ToToken();
            if (!names.Add(name.Text))
                throw name.Error($"the field {Messages.Quote(name.Text)} repeats an earlier one");
            tokens.Read();
            bool holdsMatrix = tokens.Type == JsonTokenType.StartArray && isMatrix?.Invoke(name.Text) == true;
            JsonNode value = holdsMatrix ? ReadMatrix(ref tokens) : ReadValue(ref tokens, Within(name.Text, isMatrix));
            if (!value.IsNull)
                fields.Add((name.Text, value));
        }
        return fields;
    }

    private static Func<string, bool>? Within(string outer, Func<string, bool>? isMatrix) =>
        isMatrix is null ? null : inner => isMatrix($"{outer}.{inner}");

    /// <summary>The first row tells the size.</summary>
    private static JsonNode ReadMatrix(ref JsonTokens tokens)
    {
        Token start = tokens.ToToken();
        List<double> row = [];
        double[] matrix = [];
        int size = 0;
        int rows = 0;
        while (tokens.Read() && tokens.Type != JsonTokenType.EndArray)
        {
            Token rowStart = tokens.ToToken();
            if (tokens.Type != JsonTokenType.StartArray)
                throw rowStart.Error("each row of the matrix must be an array");
            ReadMatrixRow(ref tokens, row, diagonal: rows);
            if (rows == 0)
            {
                size = row.Count;
                matrix = new double[size * size];
            }
            if (row.Count != size || rows == size)
            {
                throw rowStart.Error(
                    $"the matrix is not square: its first row has {size} entries, and row {rows + 1} has {row.Count}"
                );
            }

            row.CopyTo(matrix, rows * size);
            rows++;
        }
        if (rows != size)
            throw start.Error($"the matrix is not square: it has {rows} rows of {size} entries");
        return new JsonNode(start) { Matrix = matrix };
    }

    [MethodImpl(Hot.Loop)]
    private static void ReadMatrixRow(ref JsonTokens tokens, List<double> row, int diagonal)
    {
        row.Clear();
        while (tokens.Read() && tokens.Type != JsonTokenType.EndArray)
        {
            Limits.RequireMatrix(row.Count + 1);
            if (tokens.Type is JsonTokenType.StartArray or JsonTokenType.StartObject)
                throw tokens.ToToken().Error("a distance must be a number");
            row.Add(row.Count == diagonal ? 0 : ReadDistance(ref tokens));
        }
    }

    [MethodImpl(Hot.Loop)]
    private static double ReadDistance(ref JsonTokens tokens)
    {
        if (tokens.Type == JsonTokenType.Number)
        {
            if (tokens.TryGetWhole(out long whole) && MatrixCells.IsOrdinary(whole))
                return whole;
            if (tokens.TryGetReal(out double real) && MatrixCells.IsOrdinary(real))
                return real;
        }
        return MatrixCells.Parse(tokens.ToToken());
    }
}
