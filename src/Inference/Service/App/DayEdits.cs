using System.Text.Json;
using System.Text.Json.Serialization;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;
using Nlns.Inference.Service.Core;

namespace Nlns.Inference.Service.App;

/// <summary>What a planner has changed in the app, beside the day's files.</summary>
/// <param name="Added">The orders that were added, each as its cells by heading.</param>
/// <param name="VehiclesOut">The names of the vehicles that were taken out.</param>
/// <param name="LockedStops">The vehicle that each locked stop stays with, by the customer's number.</param>
/// <param name="LockedRoutes">The customers of each vehicle whose route stays as it is.</param>
internal sealed record DayEdits(
    Dictionary<string, string>[] Added,
    string[] VehiclesOut,
    Dictionary<int, string> LockedStops,
    Dictionary<string, int[]> LockedRoutes
)
{
    public static DayEdits Parse(string? text)
    {
        try
        {
            return text is null
                ? new DayEdits([], [], [], [])
                : JsonSerializer.Deserialize(text, DayEditsJson.Default.DayEdits) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw RefusalException.BadField("edits", "the day's edits cannot be read");
        }
    }

    public void AddOrdersTo(Grid grid)
    {
        foreach (Dictionary<string, string> order in Added)
        {
            int line = (grid.Rows.LastOrDefault()?.Line ?? grid.Headings[0].Line) + 1;
            grid.Rows.Add(
                new GridRow(
                    line,
                    [
                        .. grid.Columns.Select(column =>
                            CellOf(order.GetValueOrDefault(grid.NameOf(column))?.Trim() ?? "", column)
                        ),
                    ]
                )
            );

            // A number with a point is taken as it was typed, whatever the file's decimal mark.
            Token CellOf(string text, int column) =>
                new(line, text, IsTyped: text.Contains('.') && Token.TryParse(text, out _))
                {
                    Column = new TableColumn(grid.NameOf(column), column, Sheet: null),
                };
        }
    }
}

/// <summary>Reads the edits without reflection, which a native binary lacks.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(DayEdits))]
internal sealed partial class DayEditsJson : JsonSerializerContext;
