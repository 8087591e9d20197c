using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Model;

namespace Nlns.Formats.Benchmarks;

/// <summary>
/// The benchmarks with shipments: the text of Li and Lim (2001), and that of Sartori and Buriol (2020). Both have the
/// same row for each stop, and rank plans by their vehicles first.
/// </summary>
internal static class PairFiles
{
    private const int RowWidth = 9;
    private const string NodesTitle = "NODES";
    private const string EdgesTitle = "EDGES";

    public static bool Recognises(Token[] head) =>
        IsLiAndLim(head) || (head.Any(line => line.Text == NodesTitle) && ValueOf(head, "TYPE")?.Text == "PDPTW");

    public static RawInstance Read(InputFile file, Token[] head, ReadOptions options, InputReport report)
    {
        report.Depot = "stop 0";
        return IsLiAndLim(head)
            ? ReadLiAndLim(file, head[0].Words(), options)
            : ReadSartoriAndBuriol(file, head, options);
    }

    private static bool IsLiAndLim(Token[] head) =>
        head.Length > 2
        && head[0].Words() is { Length: 3 } first
        && first.All(word => word.IsNumber)
        && head[1..3].All(line => line.Words().Length == RowWidth)
        && head[1].Words()[0].Text == "0";

    private static Token? ValueOf(Token[] head, string key) =>
        head.Where(line => line.Text.Split(':')[0].Trim() == key)
            .Select(line => (Token?)(line with { Text = line.Text.Split(':', 2)[^1].Trim() }))
            .FirstOrDefault();

    private static RawInstance ReadLiAndLim(InputFile file, Token[] fleet, ReadOptions options)
    {
        Token[][] rows = RowsOf(file.Lines().Skip(1));
        Point[] points = Array.ConvertAll(rows, row => new Point(row[1].Real("x"), row[2].Real("y")));

        // Some of the files state a speed of 0, and mean 1 as the others do.
        double speed = fleet[2].NonNegative("the speed");
        return ToInstance(
            rows,
            points,
            Metric.Exact,
            options.Capacity ?? fleet[1].Amount("the capacity"),
            speed is 0 or 1 ? null : speed
        ) with
        {
            Vehicles = fleet[0].Count("the number of vehicles"),
        };
    }

    private static RawInstance ReadSartoriAndBuriol(InputFile file, Token[] head, ReadOptions options)
    {
        Token[][] rows = RowsOf(Below(NodesTitle).TakeWhile(line => line.Text != EdgesTitle));
        if (ValueOf(head, "SIZE") is { } size && size.Count("SIZE") != rows.Length)
            throw size.Error($"SIZE is {size.Text}, but there are {rows.Length} stops");
        Limits.RequireMatrix(rows.Length);
        double[] minutes =
        [
            .. Below(EdgesTitle)
                .TakeWhile(line => line.Text != "EOF")
                .SelectMany(line => line.Words())
                .Select(cell => cell.NonNegative("the travel time")),
        ];
        if (minutes.Length != rows.Length * rows.Length)
        {
            throw new InputException(
                $"{EdgesTitle} has {minutes.Length} travel times, "
                    + $"but {rows.Length} stops need {rows.Length * rows.Length}"
            );
        }
        Point[] points = Array.ConvertAll(rows, row => new Point(
            row[2].Real("the longitude"),
            row[1].Real("the latitude")
        ));
        decimal capacity = options.Capacity
            ?? ValueOf(head, "CAPACITY")?.Amount("CAPACITY")
            ?? throw new InputException($"no vehicle capacity is given; pass {OptionNames.Capacity}");
        return ToInstance(rows, points, Metric.GreatCircle, capacity, speed: null) with { Matrix = minutes };

        IEnumerable<Token> Below(string title) => file.Lines().SkipWhile(line => line.Text != title).Skip(1);
    }

    private static Token[][] RowsOf(IEnumerable<Token> lines) => [.. NumberedRows.Read(lines, RowWidth)];

    private static RawInstance ToInstance(
        Token[][] rows,
        Point[] points,
        Metric metric,
        decimal capacity,
        double? speed
    )
    {
        Stop[] stops = [.. rows.Select((_, number) => ToStop(rows, number))];
        return new RawInstance(new decimal[rows.Length], points, metric)
        {
            KeepsNumbers = true,
            FewestVehiclesFirst = true,
            Benchmark = new BenchmarkLayout { RouteMark = "" },
            Fleet = new Fleet(
                stops,
                DepotCount: 1,
                [new Vehicle { Capacities = [capacity] }],
                new Travel(null, null, speed)
            ),
        };
    }

    /// <summary>A pickup names its delivery in the last column, and a delivery its pickup in the one before.</summary>
    private static Stop ToStop(Token[][] rows, int number)
    {
        Token[] row = rows[number];
        var stop = new Stop
        {
            Windows =
            [
                new TimeWindow(row[4].NonNegative("the window's start"), row[5].NonNegative("the window's end")),
            ],
        };
        if (number == 0)
            return stop;
        bool isPickup = row[7].Whole("the pickup") == 0;
        long partner = row[isPickup ? 8 : 7].Whole("the other half");
        if (partner < 1 || partner >= rows.Length || rows[partner][isPickup ? 7 : 8].Whole("the other half") != number)
        {
            throw row[0]
                .Error(
                    $"stop {number} names {partner} as the other half of its shipment, but no such stop names it back"
                );
        }
        decimal amount = (row[3] with { Text = row[3].Text.TrimStart('-') }).Amount("the demand");
        return stop with
        {
            Shipment = $"{(isPickup ? number : partner)}",
            IsPickup = isPickup,
            Pickup = [amount],
            ServiceTime = row[6].NonNegative("the service time"),
        };
    }
}
