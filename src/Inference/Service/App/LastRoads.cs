using Nlns.Formats.RoadData;
using Nlns.Model;

namespace Nlns.Inference.Service.App;

/// <summary>Remembers the last table of roads, since the app reads its day anew for each edit.</summary>
internal sealed class LastRoads
{
    private volatile Remembered? last;

    /// <summary>Returns a source that asks a server only for places that the last table lacks.</summary>
    public IRoadSource Before(IRoadSource server) => new Source(this, server);

    private sealed record Remembered(string Server, RoadTable Table);

    private sealed class Source(LastRoads owner, IRoadSource server) : IRoadSource
    {
        public string Name => server.Name;

        public RoadTable TableFor(Point[] places)
        {
            if (owner.last is { } known && known.Server == Name && !places.Except(known.Table.Places).Any())
                return known.Table;

            RoadTable table = server.TableFor(places);
            owner.last = new Remembered(Name, table);
            return table;
        }
    }
}
