using Nlns.Formats.Columns;
using Nlns.Formats.Grids;
using Nlns.Formats.Input;

namespace Nlns.Formats.Tables;

/// <summary>One dimension of the load: a column of the vehicles, and the stops' columns that it bounds.</summary>
/// <param name="Capacity">The index of the vehicles' column.</param>
/// <param name="Delivery">
/// The index of the stops' column. It is null for the column that has the role of the demand.
/// </param>
/// <param name="Pickup">
/// The index of the stops' column of pickups. It is null if there is none, or if that column has the role of the
/// pickup.
/// </param>
internal sealed record LoadColumns(int Capacity, int? Delivery, int? Pickup)
{
    private static readonly HashSet<string> Fillers = Words.Set(
        "max maximum vehicle limit capacity cap load total order gross net space spaces places of demand quantity qty",
        "gesamt brutto netto"
    );

    /// <summary>
    /// Pairs columns as the mapping says, by what their headings name, as in "volume" and "max volume", or else by
    /// their unit. A capacity that names nothing bounds the demand, and comes first.
    /// </summary>
    public static List<LoadColumns> Pair(VehicleTable vehicles, Grid stops, ReadOptions options)
    {
        const string Advice = $"its heading in the file of {OptionNames.Mapping}";
        List<LoadColumns> named = [];
        List<int> unnamed = [.. vehicles.NamedCapacity is { } given ? [given] : (int[])[]];
        foreach (var (limit, amount) in options.VehicleMapping?.Limits ?? [])
            Add(vehicles.Grid.Find(limit, Advice), stops.Find(amount, Advice));
        IEnumerable<int> unpaired = vehicles.OtherColumns.Except([
            .. unnamed,
            .. named.Select(dimension => dimension.Capacity),
        ]);
        foreach (int column in unpaired)
        {
            string heading = vehicles.Grid.Headings[column].Text;
            string dimension = VehicleHeadings.DimensionOf(heading);
            int? delivery = Find(text => HaveOneName(text, dimension) && IsAmount(heading, text));
            if (VehicleHeadings.SaysLimit(heading) && LoadOf(heading) is [_, ..] load)
            {
                delivery ??= Find(text =>
                    LoadOf(text) == load
                    && (load.Any(char.IsLetter) || IsDemand(text))
                    && stops.Headed(Grid.OwnHeading(text)).Any(stops.HoldsNumbers)
                );
            }
            if (VehicleHeadings.SaysCapacity(heading) && Measure.In(heading) is { } unit)
            {
                delivery ??= Find(text => IsDemand(text) && Measure.In(text)?.Kind == unit.Kind);
                delivery ??= Find(text =>
                    IsDemand(text) && Measure.KindIn(text) == unit.Kind && stops.Headed(text).Any(stops.HoldsNumbers)
                );
            }

            if (delivery is { } found)
                Add(column, found);
            else if (VehicleHeadings.SaysLimit(heading) && BoundsAnyDemand(heading, dimension))
                unnamed.Add(column);
        }

        // With all the stops' amounts paired already, a further capacity has nothing to bound.
        bool hasDemandLeft =
            named.Count == 0
            || Find(IsDemand) is not null
            || options.Columns?.ContainsKey("demand") == true
                && named.All(dimension => !stops.Headed(options.Columns["demand"]).Contains(dimension.Delivery!.Value));
        return unnamed.Count > 0 && hasDemandLeft ? [new LoadColumns(unnamed[0], null, null), .. named] : named;

        void Add(int capacity, int delivery) =>
            named.Add(
                new LoadColumns(
                    capacity,
                    delivery,
                    Find(text => HaveOneName(text, $"pickup {stops.Headings[delivery].Text}"))
                )
            );

        int? Find(Func<string, bool> fits) =>
            stops
                .Columns.Except(stops.Ignored)
                .Where(column => named.All(other => other.Delivery != column) && fits(stops.Headings[column].Text))
                .Cast<int?>()
                .FirstOrDefault();
    }

    private static bool BoundsAnyDemand(string heading, string dimension) =>
        VehicleHeadings.SaysCapacity(heading)
            ? dimension.Length == 0 || HeadingWords.IsUnit(dimension) || LoadOf(heading) is "" or "1"
            : dimension == "load";

    private static bool IsDemand(string heading) => Headings.MatchByWords(heading)?.Role == Role.Demand;

    /// <summary>Returns what is carried, in the singular, or else the number of a load that has no name.</summary>
    private static string LoadOf(string heading)
    {
        IEnumerable<string> words = Headings
            .WordsOf(heading)
            .Where(word => !Fillers.Contains(word) && Measure.In(word) is null && word != "in");
        string load = string.Concat(
            words
                .Select(word =>
                    Measure.KindNamedBy(word)
                    ?? (word.EndsWith("xes", StringComparison.Ordinal) ? word[..^2] : word.TrimEnd('s'))
                )
                .Distinct()
        );
        return load.Length > 0 ? load : HeadingWords.NumberOf(heading);
    }

    private static bool HaveOneName(string one, string other) =>
        HeadingWords.KeysOf(one).Intersect(HeadingWords.KeysOf(other)).Any();

    // A note or a phone number may have the same heading in both tables.
    private static bool IsAmount(string vehicleHeading, string stopHeading) =>
        Headings.Match(stopHeading)?.Role == Role.Demand
        || VehicleHeadings.DimensionOf(vehicleHeading) != string.Join(' ', Words.Of(vehicleHeading));
}
