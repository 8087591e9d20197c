using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>The times of each lane's customer, with one of its windows.</summary>
internal readonly record struct VisitLanes<V>(V Opens, V Closes, V Service, V Work)
    where V : struct, ILanes<V>
{
    /// <summary>A visit at the place of the last one needs no setup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public V WorkAfter(V travel) => V.IfLess(0, travel, Work, Service);
}
