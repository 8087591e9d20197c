using System.Numerics;
using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Simd;

namespace Nlns.Routing.Summaries;

/// <summary>
/// The time segments from a route's start to each position, and from each position to its end. An edit spoils only
/// those that span it, and they are worked out again when asked for, so a repair in one place of a long route takes
/// no longer than in a short one.
/// </summary>
internal sealed class RouteTimes(FleetData fleet)
{
    /// <summary>A segment has four parts, each in a row of single precision. The prefixes come first.</summary>
    private const int SuffixRow = 4;

    private const int RowCount = 8;

    private readonly VisitTimes visits = new(fleet);
    private float[] rows = [];
    private int rowLength;

    /// <summary>How many prefixes hold, counted from the start, and how many suffixes, counted from the end.</summary>
    private int knownPrefixes;
    private int knownSuffixes;

    /// <summary>The suffixes are aligned at the route's end, so that no edit moves those that still hold.</summary>
    private int EndColumn => rowLength - Lanes.Most;

    public void Forget() => KeepOnly(upTo: -1, fromEnd: 0);

    /// <summary>Keeps the prefixes up to a position, and a number of suffixes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void KeepOnly(int upTo, int fromEnd)
    {
        knownPrefixes = Math.Min(knownPrefixes, upTo + 1);

        // Whether a visit needs its setup depends on the visit before.
        knownSuffixes = Math.Min(knownSuffixes, fleet.HasSetup ? Math.Max(0, fromEnd - 1) : fromEnd);
    }

    [MethodImpl(Hot.Loop)]
    public void CopyFrom(RouteTimes source, int count)
    {
        Reserve(count);
        knownPrefixes = source.knownPrefixes;
        knownSuffixes = source.knownSuffixes;
        for (int column = 0; column < knownPrefixes; column += Vector<float>.Count)
            CopyChunk(source, row: 0, column, column);
        for (int back = knownSuffixes - 1; back >= 0; back -= Vector<float>.Count)
            CopyChunk(source, SuffixRow, source.EndColumn - back, EndColumn - back);
    }

    /// <summary>The whole route, after edits.</summary>
    [MethodImpl(Hot.Loop)]
    public TimeSegment OfWhole(Route route)
    {
        Reserve(route.Count);
        if (fleet.HasSeveralWindows)
        {
            visits.Estimate(route);
            Forget();
            KnowAll(route);
        }
        int position = Math.Clamp(knownPrefixes - 1, 0, route.Count);
        return Prefix(route, position).Then(route.DurationAfter(position), Suffix(route, position + 1));
    }

    /// <summary>The route's exact distance and times. Afterwards all its segments are known.</summary>
    [MethodImpl(Hot.Loop)]
    public (double Distance, TimeSegment Times) Measure(Route route)
    {
        var exact = visits.Measure(route);
        if (fleet.HasTimes)
        {
            Reserve(route.Count);
            KnowAll(route);
        }
        return exact;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Prefix(Route route, int position)
    {
        KnowPrefixesUpTo(route, position);
        return Read(row: 0, position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Suffix(Route route, int position)
    {
        KnowSuffixesFrom(route, position);
        return Read(SuffixRow, SuffixColumn(route, position));
    }

    /// <summary>A vector of prefixes from a position on. Those after <paramref name="last"/> may be stale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeLanes<V> Prefixes<V>(Route route, int first, int last)
        where V : struct, ILanes<V>
    {
        KnowPrefixesUpTo(route, last);
        return TimeLanes<V>.Load(ref Cell(0, first), rowLength);
    }

    /// <summary>A vector of suffixes from a position on. Those before <paramref name="from"/> may be stale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeLanes<V> Suffixes<V>(Route route, int first, int from)
        where V : struct, ILanes<V>
    {
        KnowSuffixesFrom(route, from);
        return TimeLanes<V>.Load(ref Cell(SuffixRow, SuffixColumn(route, first)), rowLength);
    }

    /// <summary>Returns the travel and the work up to the departure from a position, without any waiting.</summary>
    [MethodImpl(Hot.Loop)]
    public double BusyUpTo(Route route, int last)
    {
        double busy = 0;
        for (int position = 1; position <= last; position++)
            busy += route.DurationAfter(position - 1) + (position <= route.Count ? visits.WorkAt(route, position) : 0);
        return busy;
    }

    /// <summary>The positions of a measured route from one to another, both included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Between(Route route, int first, int last)
    {
        TimeSegment times = visits.At(route, first);
        for (int position = first + 1; position <= last; position++)
            times = times.Then(route.DurationAfter(position - 1), visits.At(route, position));
        return times;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KnowPrefixesUpTo(Route route, int position)
    {
        if (position >= knownPrefixes)
            ExtendPrefixes(route, position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void KnowSuffixesFrom(Route route, int position)
    {
        if (position + knownSuffixes <= route.Count + 1)
            ExtendSuffixes(route, position);
    }

    private void KnowAll(Route route)
    {
        KnowPrefixesUpTo(route, route.Count);
        KnowSuffixesFrom(route, 1);
    }

    [MethodImpl(Hot.Loop)]
    private void ExtendPrefixes(Route route, int last)
    {
        if (knownPrefixes == 0)
        {
            Write(row: 0, column: 0, TimeSegment.Of(route.Vehicle.Hours));
            knownPrefixes = 1;
        }
        TimeSegment prefix = Read(row: 0, knownPrefixes - 1);
        for (int position = knownPrefixes; position <= last; position++)
        {
            prefix = prefix.Then(route.DurationAfter(position - 1), visits.At(route, position));
            Write(row: 0, position, prefix);
        }
        knownPrefixes = last + 1;
    }

    [MethodImpl(Hot.Loop)]
    private void ExtendSuffixes(Route route, int first)
    {
        if (knownSuffixes == 0)
        {
            Write(SuffixRow, EndColumn, TimeSegment.Of(route.Vehicle.Hours));
            knownSuffixes = 1;
        }
        int known = route.Count + 2 - knownSuffixes;
        TimeSegment suffix = Read(SuffixRow, SuffixColumn(route, known));
        for (int position = known - 1; position >= first; position--)
        {
            suffix = visits.At(route, position).Then(route.DurationAfter(position), suffix);
            Write(SuffixRow, SuffixColumn(route, position), suffix);
        }
        knownSuffixes = route.Count + 2 - first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SuffixColumn(Route route, int position) => EndColumn - (route.Count + 1 - position);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref float Cell(int row, int column) => ref Unsafe.Add(ref rows.First(), row * rowLength + column);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TimeSegment Read(int row, int column) =>
        new(Cell(row, column), Cell(row + 1, column), Cell(row + 2, column), Cell(row + 3, column));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(int row, int column, in TimeSegment times)
    {
        ref float first = ref Cell(row, column);
        int stride = rowLength;
        first = (float)times.Duration;
        Unsafe.Add(ref first, stride) = (float)times.TimeWarp;
        Unsafe.Add(ref first, 2 * stride) = (float)times.Earliest;
        Unsafe.Add(ref first, 3 * stride) = (float)times.Latest;
    }

    /// <summary>Copies a vector of segments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyChunk(RouteTimes source, int row, int from, int to)
    {
        for (int part = row; part < row + SuffixRow; part++)
            Vector.LoadUnsafe(ref source.Cell(part, from)).StoreUnsafe(ref Cell(part, to));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (count + 2 <= EndColumn)
            return;
        rowLength = Lanes.Pad(count * 3 / 2 + 2 * Lanes.Most);
        rows = new float[RowCount * rowLength];
        Forget();
    }
}
