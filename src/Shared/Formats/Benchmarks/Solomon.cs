using Nlns.Formats.Input;
using Nlns.Formats.Instances;
using Nlns.Model;

namespace Nlns.Formats.Benchmarks;

/// <summary>
/// The text of Solomon (1987): the fleet's size and capacity, and then a row for each stop, the depot first.
/// </summary>
internal static class Solomon
{
    private const int RowWidth = 7;

    public static bool IsHeader(Token line) => line.Text.StartsWith("CUST NO", StringComparison.OrdinalIgnoreCase);

    public static RawInstance Read(InputFile file, ReadOptions options, InputReport report)
    {
        IEnumerable<Token[]> above = file.Lines().TakeWhile(line => !IsHeader(line)).Select(line => line.Words());
        Token[] size = above.LastOrDefault(words => words.Length == 2 && words.All(word => word.IsNumber))
            ?? throw new InputException("there is no line with the number of vehicles and their capacity");

        List<Stop> stops = [];
        List<Point> points = [];
        foreach (Token[] words in NumberedRows.Read(file.Lines().SkipWhile(line => !IsHeader(line)).Skip(1), RowWidth))
        {
            points.Add(new Point(words[1].Real("x"), words[2].Real("y")));
            stops.Add(ToStop(words));
        }

        report.Depot = "stop 0";
        var vehicle = new Vehicle { Capacities = [options.Capacity ?? size[1].Amount("the capacity")] };
        return new RawInstance([.. stops.Select(stop => stop.Delivery[0])], [.. points], Metric.Tenths)
        {
            KeepsNumbers = true,
            Vehicles = size[0].Count("the number of vehicles"),
            Fleet = new Fleet([.. stops], DepotCount: 1, [vehicle], new Travel(null, null, null)),
        };
    }

    private static Stop ToStop(Token[] words) =>
        new()
        {
            Delivery = [words[3].Amount("the demand")],
            Windows = [new TimeWindow(words[4].NonNegative("the ready time"), words[5].NonNegative("the due date"))],
            ServiceTime = words[6].NonNegative("the service time"),
        };
}
