using Nlns.Model;

namespace Nlns.Data;

/// <summary>Finds out which <see cref="Rules"/> an instance has.</summary>
internal static class RulesPresent
{
    public static Rules In(ProblemData data)
    {
        Rules rules = Rules.None;
        Add(Rules.SplitDelivery, data.Split);
        Add(Rules.DurationLimits, data.VehicleTypes.Any(type => double.IsFinite(type.MaxDuration)));
        if (data.Fleet is not { } fleet)
            return rules;
        Fleet model = data.Instance.Fleet;
        VehicleType[] types = fleet.Types;
        Add(Rules.Fleet, true);
        Add(
            Rules.TimeWindows,
            model.Stops.Any(stop => stop.Windows.Count > 0) || model.Types.Any(type => type.Hours is not null)
        );
        Add(Rules.SeveralWindows, fleet.HasSeveralWindows);
        Add(Rules.SetupTimes, fleet.HasSetup);
        Add(Rules.TimeCosts, types.Any(type => type.CostPerTime > 0));
        Add(Rules.DistanceLimits, types.Any(type => double.IsFinite(type.MaxDistance)));
        Add(Rules.LegLimits, types.Any(type => type.LegLimits.Length > 0));
        Add(Rules.OwnTravel, types.Any(type => !type.TravelsAs(types[0])));
        Add(Rules.Backhauls, fleet.PickupOrder != PickupOrder.Anywhere);
        Add(Rules.MixedPickups, fleet.MixesPickups);
        Add(Rules.Skills, types.Any(type => type.Allowed is not null));
        Add(Rules.Prizes, fleet.HasPrizes);
        Add(Rules.Surcharges, types.Any(type => type.Surcharges is not null));
        Add(Rules.Positions, fleet.Order is not null);
        Add(Rules.Overtime, types.Any(type => type.OvertimeCost > 0));
        return rules | NeedingSlackIn(data.Instance);

        void Add(Rules rule, bool isPresent) => rules |= isPresent ? rule : Rules.None;
    }

    /// <summary>Returns those of <see cref="Rules.NeedingSlack"/> that a fleet has.</summary>
    public static Rules NeedingSlackIn(Instance instance)
    {
        Fleet fleet = instance.Fleet;
        Rules rules = Rules.None;
        Add(Rules.SoftWindows, fleet.HasSoftWindows);
        Add(Rules.Traffic, instance.Traffic.Count > 0 && (fleet.HasTimes || instance.Balance is not null));
        Add(Rules.Shipments, fleet.HasShipments);
        Add(Rules.Breaks, fleet.HasBreaks);
        Add(Rules.Reloads, fleet.HasReloads);
        Add(Rules.Releases, fleet.Stops.Any(stop => stop.Release is not null));
        Add(Rules.OwnWork, fleet.Types.Any(vehicle => vehicle.Kind is not null || vehicle.CostPerWork > 0));
        return rules;

        void Add(Rules rule, bool isPresent) => rules |= isPresent ? rule : Rules.None;
    }
}
