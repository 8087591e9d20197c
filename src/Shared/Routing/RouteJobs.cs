using System.Runtime.CompilerServices;
using Nlns.Data;

namespace Nlns.Routing;

/// <summary>Finds the trips and the shipments of a fleet's route.</summary>
internal static class RouteJobs
{
    extension(Route route)
    {
        /// <summary>Whether the position is the start, the end or a reload.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsDepotAt(int position) => route.NodeAt(position) < route.Data.DepotCount;

        /// <summary>Returns the position of the start or the reload that begins the trip of this position.</summary>
        public int StartOfTrip(int position)
        {
            while (!route.IsDepotAt(position))
                position--;
            return position;
        }

        /// <summary>
        /// Returns the last position of the trip of this one, which the next reload or the end follows.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int LastOfTrip(int position)
        {
            if (route.Reloads == 0)
                return route.Count;
            while (!route.IsDepotAt(position + 1))
                position++;
            return position;
        }

        /// <summary>Returns the last leg up to this one on which no shipment is on board.</summary>
        public int LastLegWithoutShipments(int leg)
        {
            if (route.Data.Fleet!.Jobs is not { HasShipments: true } jobs)
                return leg;
            int last = 0;
            int onBoard = 0;
            for (int position = 1; position <= leg; position++)
            {
                onBoard += jobs.OnBoardChanges[route.NodeAt(position)];
                last = onBoard == 0 ? position : last;
            }
            return last;
        }

        /// <summary>
        /// Returns the position of the delivery, if this is the position of a pickup whose ride has a limit.
        /// </summary>
        public int? DeliveryOfLimitedRide(int pickup)
        {
            JobData jobs = route.Data.Fleet!.Jobs!;
            int node = route.NodeAt(pickup);
            if (jobs.OnBoardChanges[node] <= 0 || jobs.MaxRides[node] == double.PositiveInfinity)
                return null;
            int offset = route.Nodes[pickup..].IndexOf(jobs.Partners[node]);
            return offset < 0 ? null : pickup + offset;
        }

        /// <summary>
        /// Removes the reloads that begin or end a trip without a customer, and returns whether there were any.
        /// </summary>
        public bool DropEmptyTrips()
        {
            int before = route.Count;
            for (int position = route.Count; position > 0 && route.Reloads > 0; position--)
            {
                if (route.IsDepotAt(position) && (route.IsDepotAt(position + 1) || position == 1))
                    route.RemoveRange(position, 1);
            }
            return route.Count < before;
        }
    }
}
