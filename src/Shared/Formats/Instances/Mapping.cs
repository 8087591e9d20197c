using System.Globalization;
using System.Text.Json;
using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;

namespace Nlns.Formats.Instances;

/// <summary>The file that holds a firm's choices for reading its tables. docs/exports.md describes it.</summary>
internal static class Mapping
{
    private const int FormatVersion = 1;

    private static readonly string[] Fields =
    [
        "format",
        "stops",
        "vehicles",
        "sheet",
        "depot",
        "capacity",
        "fleet",
        "places",
        "dates",
        "timeZone",
    ];
    private static readonly string[] TableFields = ["columns", "units", "codes", "ignore", "limits"];

    /// <summary>Returns the options with what their mapping adds to them.</summary>
    public static ReadOptions Into(ReadOptions options, InputReport report) =>
        options.MappingFile is not { } path ? options : InputException.Naming(path, () =>
            {
                using InputFile file = options.OpenSideFile(path, report);
                return Merged(options, JsonParser.Parse(file), Path.GetDirectoryName(path) ?? "");
            });

    /// <summary>Returns a mapping of what was understood of an instance that was read with these options.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="given">The options.</param>
    /// <param name="folder">The folder of the new file, from which the paths in it start.</param>
    public static byte[] Of(Instance instance, ReadOptions given, string folder)
    {
        InputReport report = instance.Report;
        if (!instance.FileDetails.IsPlannersOwn || instance.FileDetails.Vroom is not null)
            throw new InputException("only a spreadsheet or our own JSON has a mapping");

        ReadOptions options = Into(
            given with
            {
                OpenFile = given.OpenFile ?? (name => Files.Open(name)),
            },
            new InputReport()
        );
        using var stream = new MemoryStream();
        using (
            var json = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions
                {
                    Indented = true,
                    Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            json.WriteStartObject();
            json.WriteNumber("format", FormatVersion);
            (string Name, string? Value)[] settings =
            [
                ("sheet", options.Sheet),
                ("depot", options.Depot),
                ("capacity", options.Capacity?.ToString(CultureInfo.InvariantCulture)),
                ("fleet", Relative(options.FleetFile)),
                ("places", Relative(options.PlacesFile)),
                (
                    "dates",
                    (options.Dates ?? report.Dates) is { } order
                        ? JsonNamingPolicy.CamelCase.ConvertName($"{order}")
                        : null
                ),
                ("timeZone", options.TimeZone),
            ];
            foreach (var (name, value) in settings.Where(setting => setting.Value is not null))
                json.WriteString(name, value);

            string[] ignored = [.. options.IgnoredColumns ?? []];
            WriteTable(
                json,
                "stops",
                report.Columns.Where(column => Headings.IsRole(column.Role)),
                options.StopMapping ?? new(),
                [.. report.Harmless.Stops, .. ignored]
            );
            Dictionary<string, string> limits = report
                .Capacities.DistinctBy(pair => pair.Vehicles)
                .ToDictionary(pair => Grid.OwnHeading(pair.Vehicles), pair => Grid.OwnHeading(pair.Stops));
            WriteTable(
                json,
                "vehicles",
                report.VehicleColumns.Where(column =>
                    column.Role != "capacity" && !column.Role.StartsWith("break", StringComparison.Ordinal)
                ),
                (options.VehicleMapping ?? new()) with
                {
                    Limits = limits,
                },
                [.. report.Harmless.Vehicles, .. ignored]
            );
            json.WriteEndObject();
        }
        return [.. stream.ToArray(), (byte)'\n'];

        string? Relative(string? path) =>
            path is not null && report.OtherFiles.Contains(path) ? Path.GetRelativePath(folder, path) : path;
    }

    private static void WriteTable(
        Utf8JsonWriter json,
        string name,
        IEnumerable<(string Role, string Heading)> columns,
        TableMapping mapping,
        string[] ignored
    )
    {
        json.WriteStartObject(name);
        WritePairs(
            "columns",
            columns.Select(column => KeyValuePair.Create(column.Role, Grid.OwnHeading(column.Heading)))
        );
        if (mapping.Limits.Count > 0)
            WritePairs("limits", mapping.Limits);
        WritePairs("units", mapping.Units);
        json.WriteStartObject("codes");
        foreach (var (heading, codes) in mapping.Codes)
            WritePairs(heading, codes);
        json.WriteEndObject();
        json.WriteArray("ignore", mapping.Ignored.Union(ignored), json.WriteStringValue);
        json.WriteEndObject();

        void WritePairs(string field, IEnumerable<KeyValuePair<string, string>> pairs)
        {
            json.WriteStartObject(field);
            foreach (var (key, value) in pairs)
                json.WriteString(key, value);
            json.WriteEndObject();
        }
    }

    private static ReadOptions Merged(ReadOptions options, JsonNode root, string folder)
    {
        RequireKnown(root, "the mapping", Fields);
        if (root["format"] is { } format)
            FormatVersions.Require(format.Token, FormatVersion);

        Dictionary<string, string> columns = new(options.Columns ?? new Dictionary<string, string>());
        var mapped = Texts(root["stops"]?["columns"])
            .Concat(
                Texts(root["vehicles"]?["columns"])
                    .Select(column => KeyValuePair.Create(VehicleHeadings.Prefix + column.Key, column.Value))
            );

        // What the options name, by its role or by its heading, overrides the mapping.
        var notOverridden = mapped.Where(column =>
            options.Columns?.Any(own => Words.Key(own.Key) == Words.Key(column.Key) || own.Value == column.Value)
            != true
        );
        foreach (var (role, heading) in notOverridden)
        {
            columns[role] = heading;
        }
        return options with
        {
            Columns = columns.Count == 0 ? null : columns,
            StopMapping = TableOf(root["stops"], "'stops'"),
            VehicleMapping = TableOf(root["vehicles"], "'vehicles'"),
            Sheet = options.Sheet ?? root["sheet"]?.Token.Text,
            Depot = options.Depot ?? root["depot"]?.Token.Text,
            Capacity = options.Capacity ?? root["capacity"]?.Token.Amount("the capacity"),
            FleetFile = options.FleetFile ?? PathOf("fleet"),
            PlacesFile = options.PlacesFile ?? PathOf("places"),
            TimeZone = options.TimeZone ?? root["timeZone"]?.Token.Text,
            Dates = options.Dates
                ?? root["dates"]?.Token switch
                {
                    null => null,
                    { Text: "dayFirst" } => DateOrder.DayFirst,
                    { Text: "monthFirst" } => DateOrder.MonthFirst,
                    { } other => throw other.Error("'dates' must be 'dayFirst' or 'monthFirst'"),
                },
        };

        // A name without an extension is that of a sheet.
        string? PathOf(string field) =>
            root[field]?.Token.Text is { } path && Path.HasExtension(path)
                ? Path.Combine(folder, path)
                : root[field]?.Token.Text;
    }

    private static TableMapping? TableOf(JsonNode? table, string what)
    {
        if (table is null)
            return null;
        RequireKnown(table, what, TableFields);
        return new TableMapping
        {
            Units = Texts(table["units"]),
            Limits = Texts(table["limits"]),
            Ignored = [.. table["ignore"]?.Items("'ignore'").Select(heading => heading.Token.Text) ?? []],
            Codes = table["codes"]?.Fields("'codes'").ToDictionary(column => column.Name, column => Texts(column.Value))
                ?? [],
        };
    }

    private static Dictionary<string, string> Texts(JsonNode? pairs) =>
        pairs?.Fields("this").ToDictionary(pair => pair.Name, pair => pair.Value.Token.Text) ?? [];

    private static void RequireKnown(JsonNode node, string what, string[] known)
    {
        foreach (var (name, value) in node.Fields(what).Where(field => !known.Contains(field.Name)))
        {
            throw value.Token.Error(
                $"{what} has no field {Messages.Quote(name)}; it may have {Messages.QuoteAll(known)}"
            );
        }
    }
}
