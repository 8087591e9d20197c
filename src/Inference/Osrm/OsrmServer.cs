using System.Diagnostics;
using Nlns.Formats.RoadData;
using Nlns.Problem;

namespace Nlns.Inference.Osrm;

/// <summary>The user's OSRM server as the source of an instance's roads.</summary>
internal sealed class OsrmServer(OsrmConnection connection) : IRoadSource, IDisposable
{
    public string Name => connection.Name;

    /// <summary>Null until it has been asked.</summary>
    public RoadTable? Table { get; private set; }

    public TimeSpan Waited { get; private set; }

    public RoadTable TableFor(Point[] places)
    {
        long started = Stopwatch.GetTimestamp();
        Table = OsrmTable.Fetch(connection, places);
        Waited = Stopwatch.GetElapsedTime(started);
        return Table;
    }

    public void AddLines(Plan plan, Instance instance)
    {
        if (instance.IsOnEarth && !double.IsNaN(plan.Cost))
            new OsrmLines(connection).AddTo(plan, instance);
    }

    public void Dispose() => connection.Dispose();
}
