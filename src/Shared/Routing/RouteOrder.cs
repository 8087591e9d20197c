using Nlns.Data;

namespace Nlns.Routing;

/// <summary>Applies the rules on where in a route a stop may come.</summary>
internal static class RouteOrder
{
    extension(StopOrder order)
    {
        /// <summary>
        /// Returns the first and the last position that a node may follow. There is none if the first is the greater.
        /// </summary>
        public (int First, int Last) LegsFor(Route route, int node)
        {
            StopPosition[] positions = order.Positions;
            int first = positions[route.NodeAt(1)] == StopPosition.First ? 1 : 0;
            int last = positions[route.NodeAt(route.Count)] == StopPosition.Last ? route.Count - 1 : route.Count;
            if (route.Vehicle.Anchor is not null && order.NeedsLoading[node])
                first = route.LastOfTrip(0) + 1;
            return positions[node] switch
            {
                StopPosition.First => (first, Math.Min(last, 0)),
                StopPosition.Last => (Math.Max(first, route.Count), last),
                _ => (first, last),
            };
        }

        public bool IsKeptBy(Route route)
        {
            if (route.Count == 0)
                return true;
            if (route.Vehicle.Anchor is { } anchor && route.NodeAt(1) != anchor)
                return false;

            bool hasLoaded = route.Vehicle.Anchor is null;
            for (int position = 1; position <= route.Count; position++)
            {
                int node = route.NodeAt(position);
                hasLoaded |= route.IsDepotAt(position);
                bool isInPlace = order.Positions[node] switch
                {
                    StopPosition.First => position == 1,
                    StopPosition.Last => position == route.Count,
                    _ => true,
                };
                if (!isInPlace || (order.NeedsLoading[node] && !hasLoaded))
                    return false;
            }
            return true;
        }
    }
}
