using Nlns.Data;
using Nlns.Data.Settings;
using Nlns.Model;
using Nlns.Policies;
using Nlns.Search;

namespace Nlns.Training.Tuning;

/// <summary>
/// The settings that a fit varies. A point has a logarithmic step for each of them, in units of its spread, from what
/// the days get now. All kinds of day take the same steps, so a few days of each kind help each other.
/// </summary>
internal sealed class SettingsSpace
{
    private const double ShareSpread = 0.9;

    /// <summary>
    /// The share of all learned operators together, where it would otherwise grow with the length of the routes.
    /// </summary>
    private const double UsualLearnedShare = 0.22;

    private readonly ModelSet start;
    private readonly Dictionary<DayKind, KindSettings> origins;

    /// <summary>The settings, and then the operators with a share.</summary>
    private readonly string[] names;

    public SettingsSpace(ModelSet start, Instance[] days)
    {
        this.start = start;
        origins = days.Select(day => (Day: day, Settings: SettingsOf(day)))
            .GroupBy(day => day.Settings.Kind)
            .ToDictionary(kind => kind.Key, kind => OriginOf(kind.Key, [.. kind]));
        names = [.. origins.Values.SelectMany(origin => origin.Values.Keys.Concat(origin.Shares.Keys)).Distinct()];
    }

    public int Dimensions => names.Length;

    /// <summary>Returns the set with the settings of a point.</summary>
    public ModelSet At(double[] point)
    {
        Dictionary<DayKind, KindSettings> byKind = new(start.Settings.ByKind);
        foreach (var (kind, origin) in origins)
        {
            Dictionary<string, double> values = Tunable
                .For(kind)
                .Where(tunable => origin.Values.ContainsKey(tunable.Name))
                .ToDictionary(
                    tunable => tunable.Name,
                    tunable =>
                        Math.Clamp(
                            Moved(tunable.Name, origin.Values[tunable.Name], tunable.Spread),
                            tunable.Least,
                            tunable.Most
                        )
                );
            Dictionary<string, double> shares = origin.Shares.ToDictionary(
                share => share.Key,
                share => Moved(share.Key, share.Value, ShareSpread)
            );
            double scale = Math.Min(1, KindSettings.MostLearnedShare / shares.Values.Sum());
            byKind[kind] = new KindSettings(
                values,
                shares.ToDictionary(
                    share => share.Key,
                    share => Math.Round(scale * share.Value, 4, MidpointRounding.ToZero)
                )
            );
        }
        return start.With(new SettingsFile([.. start.Operators.Select(model => model.Name)], byKind));

        // Three digits are all that a fit is good for.
        double Moved(string name, double value, double spread) =>
            double.Parse($"{value * Math.Exp(spread * point[Array.IndexOf(names, name)]):G3}");
    }

    private SearchSettings SettingsOf(Instance day)
    {
        bool needsFleetEngine = day.FewestVehiclesFirst || day.Balance is not null;
        return new ProblemData(needsFleetEngine ? PlainFleet.Restated(day) : day, start.Settings.ApplyTo).Settings;
    }

    /// <summary>A setting that is off for some days of a kind is left to the search.</summary>
    private KindSettings OriginOf(DayKind kind, (Instance Day, SearchSettings Settings)[] days)
    {
        Dictionary<string, double> values = Tunable
            .For(kind)
            .Where(tunable => days.All(day => tunable.Read(day.Settings) > 0) && Matters(tunable, kind))
            .ToDictionary(
                tunable => tunable.Name,
                tunable => Math.Exp(days.Average(day => Math.Log(tunable.Read(day.Settings))))
            );

        SearchSettings first = days[0].Settings;
        ModelSet shipped = kind == DayKind.Plain ? ModelSet.Shipped(days[0].Day) : ModelSet.ShippedForFleets;
        string[] operators = [.. SearchMethod.WithShares(start.Beside(shipped)).Select(model => model.Name)];
        bool hasOwnShares = first.Shares is not null && operators.Any(first.Shares.ContainsKey);
        return new KindSettings(
            values,
            operators.ToDictionary(
                name => name,
                name =>
                    hasOwnShares
                        ? first.Shares!.GetValueOrDefault(name)
                        : (first.LearnedShare ?? UsualLearnedShare) / operators.Length
            )
        );
    }

    /// <summary>Each setting that is varied in vain adds noise to the others' fit.</summary>
    private static bool Matters(Tunable tunable, DayKind kind) =>
        tunable.Name switch
        {
            "tripMoveChance" => kind == DayKind.Trips,
            "typeChangeChance" or "newRouteChance" => kind != DayKind.Fleet,
            "singleTryChance" or "bonusPerMoved" or "largestSurcharge" => kind
                is not (DayKind.Trips or DayKind.Shipments),
            _ => true,
        };
}
