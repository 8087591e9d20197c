using Nlns.Formats.Columns;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>One dimension of the load: a column of the vehicles, and the stops' columns that it bounds.</summary>
/// <param name="Capacity">The index of the vehicles' column.</param>
/// <param name="Delivery">Among the stops'. Null for the column that has the role of the demand.</param>
/// <param name="Pickup">
/// The index of the stops' column of pickups. It is null if there is none, or if that column has the role of the
/// pickup.
/// </param>
internal sealed record LoadColumns(int Capacity, int? Delivery, int? Pickup)
{
    /// <summary>
    /// Pairs columns by what their headings name, as in "volume" and "max volume", or else by their unit. A capacity
    /// that names nothing bounds the demand, and comes first.
    /// </summary>
    public static List<LoadColumns> Pair(VehicleTable vehicles, IReadOnlyList<Token> stopHeadings)
    {
        List<LoadColumns> named = [];
        List<int> unnamed = [];
        foreach (int column in vehicles.OtherColumns)
        {
            string heading = vehicles.Headings[column].Text;
            string dimension = VehicleHeadings.DimensionOf(heading);
            int? delivery = Find(text => HaveOneName(text, dimension));
            if (VehicleHeadings.SaysCapacity(heading) && Headings.UnitOf(heading) is [_, ..] unit)
                delivery ??= Find(text => Headings.Match(text)?.Role == Role.Demand && Headings.UnitOf(text) == unit);

            if (delivery is { } found && IsAmount(heading, stopHeadings[found].Text))
                named.Add(new LoadColumns(column, found, PickupFor(stopHeadings[found].Text)));
            else if (VehicleHeadings.SaysCapacity(heading) && (dimension.Length == 0 || Headings.IsUnit(dimension)))
                unnamed.Add(column);
        }
        return unnamed.Count > 0 ? [new LoadColumns(unnamed[0], null, null), .. named] : named;

        int? Find(Func<string, bool> fits) =>
            Enumerable
                .Range(0, stopHeadings.Count)
                .Where(column => fits(stopHeadings[column].Text) && named.All(other => other.Delivery != column))
                .Select(column => (int?)column)
                .FirstOrDefault();

        int? PickupFor(string heading) => Find(text => HaveOneName(text, $"pickup {heading}"));
    }

    private static bool HaveOneName(string one, string other) =>
        Headings.KeysOf(one).Intersect(Headings.KeysOf(other)).Any();

    // A note or a phone number may have the same heading in both tables.
    private static bool IsAmount(string vehicleHeading, string stopHeading) =>
        Headings.Match(stopHeading)?.Role == Role.Demand
        || VehicleHeadings.DimensionOf(vehicleHeading) != string.Join(' ', Words.Of(vehicleHeading));
}
