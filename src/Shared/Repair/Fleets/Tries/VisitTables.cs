using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Repair.Tries;
using Nlns.Simd;

namespace Nlns.Repair.Fleets.Tries;

/// <summary>
/// The windows and the work of the waiting customers, in tables that each lane looks its own customer up in.
/// </summary>
internal sealed class VisitTables<V>
    where V : struct, ILanes<V>
{
    /// <summary>A customer with more windows has its last ones taken as one.</summary>
    private const int MostWindows = 4;

    private const int Row = RemovedCustomers.Most;

    // These have a row for each window.
    private readonly AlignedFloats opens = new(MostWindows * Row);
    private readonly AlignedFloats closes = new(MostWindows * Row);
    private readonly AlignedFloats services = new(Row);
    private readonly AlignedFloats works = new(Row);
    private int windowCount;

    public bool HasSeveralWindows => windowCount > 1;

    [MethodImpl(Hot.Loop)]
    public void Read(FleetData fleet, ReadOnlySpan<int> customers)
    {
        windowCount = 1;
        for (int index = 0; index < customers.Length; index++)
        {
            ref readonly StopTimes stop = ref fleet.Times[customers[index]];
            SetWindow(0, index, stop.Window);
            services[index] = (float)stop.Service;
            works[index] = (float)stop.Work;
        }
        if (fleet.HasSeveralWindows)
            ReadLaterWindows(fleet, customers);
    }

    /// <summary>Returns each lane's customer with its first window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VisitLanes<V> Of(V customer) =>
        new(
            V.Lookup(ref opens[0], customer),
            V.Lookup(ref closes[0], customer),
            V.Lookup(ref services[0], customer),
            V.Lookup(ref works[0], customer)
        );

    /// <summary>Returns each lane's visit with the first of its windows that an arrival can meet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VisitLanes<V> MetAt(V arrival, V customer, in VisitLanes<V> first)
    {
        V opening = first.Opens;
        V closing = first.Closes;
        for (int window = 1; window < windowCount; window++)
        {
            opening = V.IfLess(closing, arrival, V.Lookup(ref opens[window * Row], customer), opening);
            closing = V.IfLess(closing, arrival, V.Lookup(ref closes[window * Row], customer), closing);
        }
        return new VisitLanes<V>(opening, closing, first.Service, first.Work);
    }

    private void ReadLaterWindows(FleetData fleet, ReadOnlySpan<int> customers)
    {
        for (int index = 0; index < customers.Length; index++)
        {
            TimeWindow[] windows = fleet.Windows[customers[index]];
            windowCount = Math.Clamp(windows.Length, windowCount, MostWindows);
            for (int window = 1; window < MostWindows; window++)
            {
                TimeWindow own = windows[Math.Min(window, windows.Length - 1)];
                SetWindow(window, index, window < MostWindows - 1 ? own : own with { Closes = windows[^1].Closes });
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetWindow(int window, int index, TimeWindow times)
    {
        opens[window * Row + index] = (float)times.Opens;
        closes[window * Row + index] = (float)double.MinNative(times.Closes, EdgeTimes<V>.Never);
    }
}
