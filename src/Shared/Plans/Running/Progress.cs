using Nlns.Model;

namespace Nlns.Plans.Running;

/// <summary>How far one vehicle has got with its route, and from where and when it is free for a new plan.</summary>
internal sealed record Progress(VehicleKey Vehicle)
{
    /// <summary>
    /// What it has done, and what it is bound to do next. The list is empty if it has not left. Each activity has the
    /// distance driven since the one before.
    /// </summary>
    public IReadOnlyList<RouteActivity> Fixed { get; init; } = [];

    /// <summary>The end of its route if it gets nothing more to do, where that end is reached or near.</summary>
    public RouteActivity? End { get; init; }

    /// <summary>The node from which it goes on.</summary>
    public int Place { get; init; }

    /// <summary>Where it goes on from, if that is at no node.</summary>
    public Point? Coordinates { get; init; }

    /// <summary>The distance from the last fixed activity to where it goes on from.</summary>
    public double Approach { get; init; }

    public double FreeAt { get; init; }

    /// <summary>The stops still to be served whose goods it has on board, in the order of its earlier route.</summary>
    public int[] OnBoard { get; init; } = [];

    /// <summary>The breaks that it has still to take.</summary>
    public Break[] Breaks { get; init; } = [];

    /// <summary>The stops that its earlier route was late for.</summary>
    public HashSet<int> KnownLate { get; init; } = [];

    public bool HasBrokenDown { get; init; }

    public bool HasLeft => Fixed.Count > 0;

    /// <summary>The nodes of its fixed visits and reloads.</summary>
    public IEnumerable<int> FixedNodes => Fixed.Skip(1).Select(activity => activity.Node).OfType<int>();
}
