using Nlns.Model;

namespace Nlns.Formats.RoadData;

/// <summary>
/// The fastest ways between places on Earth, row by row. Where there is none, both cells are infinite.
/// </summary>
/// <param name="Places">No two are equal.</param>
/// <param name="Metres">The distances from row to column.</param>
/// <param name="Seconds">The driving times from row to column.</param>
/// <param name="SnappedMetres">By place, how far it lies from the road that stands in for it.</param>
internal sealed record RoadTable(Point[] Places, double[] Metres, double[] Seconds, double[] SnappedMetres);
