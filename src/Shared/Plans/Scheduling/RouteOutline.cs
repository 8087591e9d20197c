using System.Runtime.InteropServices;

namespace Nlns.Plans.Scheduling;

/// <summary>
/// All that the timing of one route depends on. Position 0 is the route's start, and each leg has the number of the
/// position that it leaves.
/// </summary>
internal sealed class RouteOutline
{
    private readonly List<Call> calls = [];
    private readonly List<Ride> rides = [];
    private readonly List<Due> dues = [];
    private readonly List<bool> barred = [];

    public Shift Shift { get; private set; } = null!;

    /// <summary>Times that differ by less are equal.</summary>
    public double Tolerance { get; private set; }

    /// <summary>The start, the stops and the end.</summary>
    public ReadOnlySpan<Call> Calls => CollectionsMarshal.AsSpan(calls);

    public ReadOnlySpan<Ride> Rides => CollectionsMarshal.AsSpan(rides);

    /// <summary>The calls that may be late at a price.</summary>
    public ReadOnlySpan<Due> Dues => CollectionsMarshal.AsSpan(dues);

    public int LegCount => calls.Count - 1;

    /// <summary>The driving and the work of the whole route.</summary>
    public double Busy => calls[^1].Elapsed;

    /// <param name="shift">The vehicle's hours and breaks.</param>
    /// <param name="release">When the goods of the first trip are ready.</param>
    /// <param name="tolerance">Times that differ by less are equal.</param>
    public void Begin(Shift shift, double release, double tolerance)
    {
        Shift = shift;
        Tolerance = tolerance;
        calls.Clear();
        rides.Clear();
        dues.Clear();
        barred.Clear();
        calls.Add(new Call(Travel: 0, [], Work: 0, release, Elapsed: 0));
    }

    /// <summary>Adds the next stop or the end, with the way there.</summary>
    public void Add(double travel, TimeWindow[] windows, double work, double notBefore)
    {
        calls.Add(new Call(travel, windows, work, notBefore, calls[^1].Elapsed + travel + work));
        for (int rest = 0; rest < Shift.BreakCount; rest++)
            barred.Add(false);
    }

    public void LimitRide(int pickup, int delivery, double longest) => rides.Add(new Ride(pickup, delivery, longest));

    /// <summary>Makes the call that was added last late after a moment, though its windows go on.</summary>
    public void SetDue(double time, double lateCost) => dues.Add(new Due(calls.Count - 1, time, lateCost));

    /// <summary>Rules out a break on a leg, on which too much is on board.</summary>
    public void Bar(int rest, int leg) => barred[leg * Shift.BreakCount + rest] = true;

    public bool IsBarred(int rest, int leg) => barred[leg * Shift.BreakCount + rest];

    /// <summary>Returns what a ride takes with no waiting and no break.</summary>
    public double ShortestOf(in Ride ride) =>
        calls[ride.Delivery].Elapsed - calls[ride.Delivery].Work - calls[ride.Pickup].Elapsed;

    /// <summary>What the vehicle does at one position.</summary>
    /// <param name="Travel">The time that the way there takes.</param>
    /// <param name="Windows">The work starts within one of these, if there are any.</param>
    /// <param name="Work">The time that it takes.</param>
    /// <param name="NotBefore">The work starts no sooner than this.</param>
    /// <param name="Elapsed">The driving and the work from the start until the vehicle leaves here.</param>
    public readonly record struct Call(
        double Travel,
        TimeWindow[] Windows,
        double Work,
        double NotBefore,
        double Elapsed
    );

    /// <summary>A limit on the time from leaving one position to the start of the work at a later one.</summary>
    public readonly record struct Ride(int Pickup, int Delivery, double Longest);

    /// <summary>The moment after which each unit of time until the work at a position starts has a cost.</summary>
    public readonly record struct Due(int Position, double Time, double LateCost);
}
