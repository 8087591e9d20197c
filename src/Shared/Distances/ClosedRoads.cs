using System.Runtime.CompilerServices;
using Nlns.Model;

namespace Nlns.Distances;

/// <summary>
/// What the search pays for a road that is missing, or that the user has marked as closed with a huge number. The
/// price follows from the open roads, so the size of the mark affects neither precision nor temperatures.
/// </summary>
internal sealed class ClosedRoads
{
    /// <summary>In longest open roads. More makes a closed road surer to be avoided, and costs precision.</summary>
    private const double PriceFactor = 10;

    /// <summary>Marks of several sizes keep their order up to this many times the price.</summary>
    private const double DearestMark = 100;

    /// <summary>A mark is at least this many times the longest open road.</summary>
    private const double Gap = 3;

    private const int Exponents = 2048;

    private readonly double lowestMark = double.PositiveInfinity;
    private readonly double markPrice;
    private readonly double missingPrice;

    public ClosedRoads(Instance instance, double[] matrix)
    {
        List<(double Least, double Most)> bands = Bands(matrix);
        int firstMarked = FirstMarkedBand(instance, bands);
        AnyMissing = Array.IndexOf(matrix, Roads.Missing) >= 0;
        LongestOpen = firstMarked == 0 ? 1 : bands[firstMarked - 1].Most;

        // A road that breaks the route length limit must still do so at its price.
        markPrice = Math.Max(PriceFactor * LongestOpen, 2 * (instance.MaxRouteLength ?? 0));
        if (firstMarked < bands.Count && bands[firstMarked].Least > markPrice)
            lowestMark = bands[firstMarked].Least;
        missingPrice = 2 * Math.Max(PriceFactor * LongestOpen, bands.Count == 0 ? 0 : PriceOf(bands[^1].Most));
    }

    public bool AnyMissing { get; }
    public bool AnyClosed => AnyMissing || double.IsFinite(lowestMark);

    public double LongestOpen { get; }

    /// <summary>The distance itself if the road is open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PriceOf(double distance)
    {
        if (distance < lowestMark)
            return distance;
        return distance == Roads.Missing
            ? missingPrice
            : Math.Min(markPrice + (distance - lowestMark), DearestMark * markPrice);
    }

    /// <summary>The range of the positive distances within each power of two, rising.</summary>
    [MethodImpl(Hot.Loop)]
    private static List<(double Least, double Most)> Bands(double[] matrix)
    {
        var bands = new (double Least, double Most)[Exponents];
        Array.Fill(bands, (double.PositiveInfinity, 0));
        foreach (double distance in matrix)
        {
            if (distance is not (> 0 and < Roads.Missing))
                continue;
            ref var band = ref bands[BitConverter.DoubleToInt64Bits(distance) >> 52];
            band = (double.MinNative(band.Least, distance), double.MaxNative(band.Most, distance));
        }
        return [.. bands.Where(band => band.Most > 0)];
    }

    // The road to a far town also stands apart from the rest, but there is no much shorter way round it.
    private static int FirstMarkedBand(Instance instance, List<(double Least, double Most)> bands)
    {
        double? longestWayRound = null;
        for (int band = 1; band < bands.Count; band++)
        {
            if (bands[band].Least < Gap * bands[band - 1].Most)
                continue;
            longestWayRound ??=
                Roads.ShortestPaths(instance, outward: true).Max()
                + Roads.ShortestPaths(instance, outward: false).Max();
            if (bands[band].Least > 2 * longestWayRound)
                return band;
        }
        return bands.Count;
    }
}
