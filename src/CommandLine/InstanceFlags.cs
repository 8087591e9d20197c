using System.CommandLine;

namespace Nlns.CommandLine;

/// <summary>
/// The options of every command that reads instances, so that a reader's advice can be followed in each.
/// </summary>
internal sealed class InstanceFlags
{
    private const decimal SmallestCapacity = 0.000000001m;

    private readonly Option<bool> split = Flags.Switch("--split", "Let several vehicles share a customer's demand.");
    private readonly Option<Rounding?> rounding = Flags.Choice<Rounding>(
        "--rounding",
        "Of Euclidean distances (default: as the file suggests)."
    );
    private readonly Option<decimal?> capacity = Flags.Number(
        "--capacity",
        "What a vehicle carries.",
        SmallestCapacity,
        (decimal)Limits.Magnitude
    );
    private readonly Option<int?> vehicles = Flags.Number("--vehicles", "The most routes allowed.", 1, int.MaxValue);
    private readonly Option<bool> fewestVehicles = Flags.Switch(
        "--fewest-vehicles",
        "Use as few vehicles as possible, and only then look at the cost."
    );
    private readonly Option<double?> balance = Flags.Number(
        "--balance",
        "Accept up to this many percent more cost for a shorter longest route.",
        0,
        Limits.Magnitude
    );
    private readonly Option<double?> lateCost = Flags.Number(
        "--late-cost",
        "Let visits start after their windows, at this cost for each minute.",
        0,
        Limits.Magnitude
    );
    private readonly Option<double?> maxLate = Flags.Number(
        "--max-late",
        "Let visits start up to this many minutes after their windows.",
        0,
        Limits.Magnitude
    );
    private readonly Option<double?> preferenceCost = Flags.Number(
        "--preference-cost",
        "What it costs if a stop does not get its preferred vehicle.",
        0,
        Limits.Magnitude
    );
    private readonly Option<string[]> traffic = new("--traffic")
    {
        Description = "A factor on the driving times in a span of the day, as in 07:00-09:00=1.4. Repeatable.",
        HelpName = "SPAN=FACTOR",
    };
    private readonly Option<string> matrix = Flags.Text(
        "--matrix",
        "FILE",
        "A square table of distances, or an OSRM table reply, to use instead of the coordinates."
    );
    private readonly Option<string> depot = Flags.Text(
        "--depot",
        "STOP",
        "The depot's id or name, its row among the stops, or its coordinates as in 52.52,13.40."
    );
    private readonly Option<string[]> columns = new("--column")
    {
        Description = "Names the column for a role, as in demand=Weight or fleet.count=Units. Repeatable.",
        HelpName = "ROLE=HEADING",
    };
    private readonly Option<string[]> ignore = new("--ignore")
    {
        Description = "Leaves a column unused, without a warning. Repeatable.",
        HelpName = "HEADING",
    };
    private readonly Option<string[]> where = new("--where")
    {
        Description = "Reads only the rows with this value, or with != those without it. Repeatable.",
        HelpName = "COLUMN=VALUE",
    };
    private readonly Option<bool> strict = Flags.Switch("--strict", "Make every guess about the input an error.");
    private readonly Option<string> mapping = Flags.Text(
        "--mapping",
        "FILE",
        "Your choices of columns, units and codes, as --save-mapping writes them."
    );
    private readonly Option<string> places = Flags.Text(
        "--places",
        "FILE",
        "A table of customers, addresses or postcodes with their coordinates."
    );
    private readonly Option<DateFormat?> dates = Flags.Choice<DateFormat>(
        "--dates",
        "Whether 5/6/2031 has the day or the month first."
    );
    private readonly Option<string> timeZone = Flags.Text(
        "--time-zone",
        "ZONE",
        "The zone of the plan's clock, such as Europe/Berlin or +02:00."
    );
    private readonly Option<string> sheet = Flags.Text("--sheet", "NAME", "The worksheet with the stops.");
    private readonly Option<string> encoding = Flags.Text(
        "--encoding",
        "NAME",
        "Of text that is not Unicode, such as windows-1250."
    );

    private readonly Option<string> fleet = Flags.Text(
        "--fleet",
        "FILE",
        "A table of the vehicles: a file, or a sheet of the instance's workbook."
    );
    private readonly Option<string> durations = Flags.Text(
        "--durations",
        "FILE",
        "A square table of travel times in minutes, or an OSRM table reply."
    );
    private readonly Option<double?> speed = Flags.Number(
        "--speed",
        "The distance that a vehicle makes in an hour, as in km/h.",
        1e-9,
        Limits.Magnitude
    );
    private readonly Option<bool> backhauls = Flags.Switch(
        "--backhauls",
        "Make pickups only after a route's deliveries."
    );

    private readonly Option<string> roads = Flags.Text(
        "--roads",
        "FILE",
        "Distances and travel times that --save-roads has saved."
    );

    private enum DateFormat
    {
        Dmy,
        Mdy,
    }

    private enum Rounding
    {
        Nearest,
        Exact,
    }

    public Symbol[] All =>
        [
            split,
            rounding,
            capacity,
            vehicles,
            fewestVehicles,
            balance,
            lateCost,
            maxLate,
            preferenceCost,
            traffic,
            matrix,
            depot,
            columns,
            ignore,
            where,
            strict,
            mapping,
            places,
            dates,
            timeZone,
            sheet,
            encoding,
            fleet,
            durations,
            speed,
            backhauls,
            roads,
        ];

    public static Argument<string> File() =>
        new("INSTANCE")
        {
            Description = "A spreadsheet (.csv or .xlsx), or a JSON, VROOM, CVRPLIB, Solomon or DIMACS file.",
        };

    /// <summary>The options as they would be typed, in a fixed order.</summary>
    public static IEnumerable<string> Describe(ReadOptions options)
    {
        if (options.Split)
            yield return "--split";
        if (options.Rounded is { } rounded)
            yield return rounded ? "--rounding nearest" : "--rounding exact";
        if (options.Capacity is not null)
            yield return $"--capacity {options.Capacity:0.#########}";
        if (options.Vehicles is not null)
            yield return $"--vehicles {options.Vehicles}";
        if (options.FewestVehiclesFirst)
            yield return "--fewest-vehicles";
        if (options.Balance is not null)
            yield return $"--balance {options.Balance}";
        if (options.LateCost is not null)
            yield return $"--late-cost {options.LateCost}";
        if (options.MaxLate is not null)
            yield return $"--max-late {options.MaxLate}";
        if (options.PreferenceCost is not null)
            yield return $"--preference-cost {options.PreferenceCost}";
        if (options.Traffic is not null)
            yield return $"--traffic {options.Traffic}";
        if (options.MatrixFile is not null)
            yield return $"--matrix {Path.GetFileName(options.MatrixFile)}";
        if (options.Depot is not null)
            yield return $"--depot {options.Depot}";
        var namedColumns = options.Columns?.OrderBy(column => column.Key, StringComparer.Ordinal).ToArray() ?? [];
        foreach (var (role, heading) in namedColumns)
        {
            yield return $"--column {role}={heading}";
        }

        foreach (string heading in options.IgnoredColumns ?? [])
            yield return $"--ignore {heading}";
        foreach (string condition in options.Where ?? [])
            yield return $"--where {condition}";
        if (options.MappingFile is not null)
            yield return $"--mapping {Path.GetFileName(options.MappingFile)}";
        if (options.PlacesFile is not null)
            yield return $"--places {Path.GetFileName(options.PlacesFile)}";
        if (options.Dates is not null)
            yield return options.Dates == DateOrder.DayFirst ? "--dates dmy" : "--dates mdy";
        if (options.TimeZone is not null)
            yield return $"--time-zone {options.TimeZone}";
        if (options.Sheet is not null)
            yield return $"--sheet {options.Sheet}";
        if (options.Encoding is not null)
            yield return $"--encoding {options.Encoding}";
        if (options.FleetFile is not null)
            yield return $"--fleet {Path.GetFileName(options.FleetFile)}";
        if (options.DurationsFile is not null)
            yield return $"--durations {Path.GetFileName(options.DurationsFile)}";
        if (options.Speed is not null)
            yield return $"--speed {options.Speed}";
        if (options.Backhauls)
            yield return "--backhauls";
        if (options.RoadsFile is not null)
            yield return $"--roads {Path.GetFileName(options.RoadsFile)}";
    }

    public ReadOptions Read(ParseResult line) =>
        new()
        {
            Split = line.GetValue(split),
            Rounded = line.GetValue(rounding) is { } chosen ? chosen == Rounding.Nearest : null,
            Capacity = line.GetValue(capacity),
            Vehicles = line.GetValue(vehicles),
            FewestVehiclesFirst = line.GetValue(fewestVehicles),
            Balance = line.GetValue(balance),
            LateCost = line.GetValue(lateCost),
            MaxLate = line.GetValue(maxLate),
            PreferenceCost = line.GetValue(preferenceCost),
            Traffic = line.GetValue(traffic) is [_, ..] spans ? string.Join(';', spans) : null,
            MatrixFile = line.GetValue(matrix),
            Depot = line.GetValue(depot),
            Columns = line.GetValue(columns) is [_, ..] given ? ParseColumns(given) : null,
            IgnoredColumns = line.GetValue(ignore) is [_, ..] ignored ? ignored : null,
            Where = line.GetValue(where) is [_, ..] conditions ? conditions : null,
            Strict = line.GetValue(strict),
            MappingFile = line.GetValue(mapping),
            PlacesFile = line.GetValue(places),
            TimeZone = line.GetValue(timeZone),
            Dates = line.GetValue(dates) switch
            {
                null => null,
                DateFormat.Dmy => DateOrder.DayFirst,
                _ => DateOrder.MonthFirst,
            },
            Sheet = line.GetValue(sheet),
            Encoding = line.GetValue(encoding),
            FleetFile = line.GetValue(fleet),
            DurationsFile = line.GetValue(durations),
            Speed = line.GetValue(speed),
            Backhauls = line.GetValue(backhauls),
            RoadsFile = line.GetValue(roads),
            NamesOfOptions = FlagNames.ByMark,
        };

    private static Dictionary<string, string> ParseColumns(string[] given)
    {
        Dictionary<string, string> headings = [];
        foreach (string text in given)
        {
            if (text.Split('=', 2) is not [[_, ..] role, [_, ..] heading])
                throw new InputException($"--column takes ROLE=HEADING, such as demand=Weight, not '{text}'");
            if (!headings.TryAdd(role, heading))
                throw new InputException($"--column names two columns for {role}");
        }
        return headings;
    }
}
