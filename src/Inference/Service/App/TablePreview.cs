using System.Text.Json;
using Nlns.Formats.Grids;

namespace Nlns.Inference.Service.App;

/// <summary>The top of a planner's table, as the app shows it beside what each column was taken for.</summary>
/// <param name="Headings">The headings as the file has them.</param>
/// <param name="Rows">The cells of the first rows.</param>
internal sealed record TablePreview(string[] Headings, string[][] Rows)
{
    private const int RowsShown = 4;

    public static TablePreview Of(Grid grid) =>
        new(
            [.. grid.Columns.Select(grid.NameOf)],
            [.. grid.Rows.Take(RowsShown).Select(row => grid.Columns.Select(column => row[column].Text).ToArray())]
        );

    /// <param name="json">The writer.</param>
    /// <param name="name">The name of its field.</param>
    /// <param name="allRoles">The roles that a column may be given.</param>
    /// <param name="roleOf">Gives the role of a heading, or null if it is not used.</param>
    public void Write(Utf8JsonWriter json, string name, IEnumerable<string> allRoles, Func<string, string?> roleOf)
    {
        json.WriteStartObject(name);
        json.WriteArray("headings", Headings, json.WriteStringValue);
        json.WriteRows("rows", Rows, json.WriteStringValue);
        json.WriteArray("roles", Headings.Select(heading => roleOf(heading) ?? ""), json.WriteStringValue);
        json.WriteArray("allRoles", allRoles, json.WriteStringValue);
        json.WriteEndObject();
    }
}
