using Nlns.Plans;

namespace Nlns;

/// <summary>A customer that a plan does not serve.</summary>
public sealed class LeftOutStop
{
    internal LeftOutStop(Instance instance, int node)
    {
        Stop stop = instance.Fleet.Stops[node];
        Customer = instance.NumberOf(node);
        IsRequired = stop.IsRequired;
        Reason = ReasonAlone(instance, node);
        if (Reason == LeftOutReason.NoRoom && stop is { Prize: not null, Priority: null })
            Reason = LeftOutReason.NotWorthIt;
    }

    /// <summary>The customer's number.</summary>
    public int Customer { get; }

    /// <summary>Why it is left out.</summary>
    public LeftOutReason Reason { get; }

    /// <summary>Whether it has neither a prize nor a priority, so that the plan is incomplete without it.</summary>
    public bool IsRequired { get; }

    internal string ReasonText =>
        Reason switch
        {
            LeftOutReason.NoSkill => "no vehicle with the skill",
            LeftOutReason.TooHeavy => "too heavy",
            LeftOutReason.NoRoad => "no road leads there and back",
            LeftOutReason.WindowMissed => "window cannot be met",
            LeftOutReason.TooFar => "too far for any vehicle's hours and limits",
            LeftOutReason.NoRoom => "no room left",
            _ => "no room left at a cost below its prize",
        };

    /// <summary>Tries the customer alone in each vehicle, and returns the mildest reason for failure.</summary>
    internal static LeftOutReason ReasonAlone(Instance instance, int node)
    {
        LeftOutReason? nearest = null;
        foreach (var (type, vehicle) in instance.Fleet.Types.Index())
        {
            if (vehicle.Count == 0)
                continue;
            IEnumerable<RouteFault> faults = RouteChecker.Faults(new RouteSimulation(instance, type, [node]));
            LeftOutReason first = faults.Select(fault => fault.Reason).DefaultIfEmpty(LeftOutReason.NoRoom).Min();
            if (first == LeftOutReason.NoRoom)
                return first;
            if (nearest is null || first > nearest)
                nearest = first;
        }
        return nearest ?? LeftOutReason.NoRoom;
    }
}
