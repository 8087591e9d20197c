using System.Diagnostics;
using Nlns.Formats.RoadData;
using Nlns.Model;

namespace Nlns.Inference.Servers;

/// <summary>The user's OSRM server as the source of an instance's roads.</summary>
internal sealed class OsrmServer(OsrmConnection connection) : IRoadSource, IDisposable
{
    public string Name => connection.Name;

    /// <summary>The table that the server gave, or null if it has not been asked.</summary>
    public RoadTable? Table { get; private set; }

    public TimeSpan Waited { get; private set; }

    public RoadTable TableFor(Point[] places)
    {
        long started = Stopwatch.GetTimestamp();
        Table = OsrmTable.Fetch(connection, places);
        Waited = Stopwatch.GetElapsedTime(started);
        return Table;
    }

    public Plan WithLines(Plan plan, Instance instance) =>
        instance.IsOnEarth && !double.IsNaN(plan.Cost) ? new OsrmLines(connection).AddTo(plan, instance) : plan;

    /// <summary>Returns the way along the roads through some places.</summary>
    public Point[] LineThrough(Point[] places) => [.. new OsrmLines(connection).LineThrough(places)];

    public void Dispose() => connection.Dispose();
}
