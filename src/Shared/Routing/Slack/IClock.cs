using Nlns.Data;
using Nlns.Simd;

namespace Nlns.Routing.Slack;

/// <summary>
/// The time of a vehicle in each lane, as it drives through some stops. A vehicle that is late is taken back to the
/// close of the window, and its lateness adds up (Nagata, Bräysy and Dullaert, 2010).
/// </summary>
internal interface IClock<TSelf, V>
    where TSelf : struct, IClock<TSelf, V>
    where V : struct, ILanes<V>
{
    /// <summary>The time of a vehicle that has taken no break.</summary>
    V TimeWithoutBreaks { get; }

    /// <summary>Reads the clocks of consecutive positions, for a vehicle with so many breaks.</summary>
    static abstract TSelf Load(ClockRows rows, int position, int breaks);

    /// <summary>Writes the first lane's clock.</summary>
    void Store(ClockRows rows, int position);

    /// <summary>Drives a leg, with or without breaks on it.</summary>
    /// <param name="travel">The time that the leg takes.</param>
    /// <param name="breaks">The vehicle's breaks.</param>
    /// <param name="bars">For each break and leg, what counts as lateness there because too much is on board.</param>
    /// <param name="leg">The first lane's leg.</param>
    void Drive(V travel, TimedBreak[] breaks, float[][] bars, int leg);

    void Visit(in WindowLanes<V> window, V work);

    /// <summary>Keeps the vehicle from leaving before a time, which has made it late by so much on the way.</summary>
    void Hold(V time, V lateness);

    /// <summary>Returns the lateness of the whole route, for a vehicle that has just arrived at a position.</summary>
    V LatenessWith(ClockRows deadlines, int position);
}
