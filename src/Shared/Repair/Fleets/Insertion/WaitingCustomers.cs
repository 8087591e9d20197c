using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Data;
using Nlns.Destroy;
using Nlns.Repair.Tries;
using Nlns.Routing;

namespace Nlns.Repair.Fleets.Insertion;

/// <summary>
/// The customers that a fleet's repair tries to place: those that the destroy removed, and some that had no route. A
/// shipment is there by its pickup.
/// </summary>
internal sealed class WaitingCustomers
{
    /// <summary>Unserved customers are looked for among at most this many neighbours of a place.</summary>
    private const int MostNeighbours = 64;

    private readonly List<int> customers = [];
    private int removedCount;

    /// <summary>The removed customers come first, until someone arranges them.</summary>
    public Span<int> Customers => CollectionsMarshal.AsSpan(customers);

    /// <summary>Those that had no route, until someone arranges them.</summary>
    public Span<int> Unserved => Customers[removedCount..];

    /// <summary>The weight of those that had no route, which a repair gains if it leaves nobody out.</summary>
    public double UnservedWeight { get; private set; }

    /// <summary>The prizes of all of them.</summary>
    public double Prizes { get; private set; }

    [MethodImpl(Hot.Loop)]
    public void Gather(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        FleetData fleet = solution.Data.Fleet!;
        customers.Clear();
        foreach (int customer in removal.Customers)
        {
            if (fleet.JobOf(customer) == customer)
                customers.Add(customer);
        }
        removedCount = customers.Count;
        UnservedWeight = 0;
        if (solution.UnservedCount > 0)
            GatherUnserved(removal, rng);
        Prizes = 0;
        for (int index = 0; fleet.HasPrizes && index < customers.Count; index++)
            Prizes += fleet.Prizes[customers[index]];
    }

    private void GatherUnserved(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        SearchSettings settings = solution.Data.Settings;

        // A removal that fits the tries in lanes should still do so.
        bool fitsLanes = removedCount < RemovedCustomers.Most && !rng.Chance(settings.WideRefillChance);
        int most = fitsLanes ? RemovedCustomers.Most : removedCount + MostNeighbours;

        // Room that is freed in a route may suit customers anywhere along it.
        if (removal.CutRoutes.Length > 0 && rng.Chance(settings.RefillElsewhereChance))
        {
            Route route = solution[removal.CutRoutes[rng.Below(removal.CutRoutes.Length)]];
            int position = rng.Between(1, route.Count);
            if (!route.IsDepotAt(position))
                AddUnservedNear(solution, route.NodeAt(position), most, rng);
        }
        AddUnservedNear(solution, removal.Seed, most, rng);
        List<int> wanted = solution.Wanted;
        if (wanted.Count == 0 && customers.Count < most)
            AddIfUnserved(solution, solution.Customers[rng.Below(solution.Customers.Length)]);
        for (int drawn = 0; drawn < settings.WantedPerRepair && wanted.Count > 0; drawn++)
            AddIfUnserved(solution, wanted[rng.Below(wanted.Count)]);
    }

    private void AddUnservedNear(Solution solution, int place, int most, Rng rng)
    {
        ReadOnlySpan<int> near = solution.Data.Neighbours.Of(place);
        foreach (int customer in near[..rng.Between(1, Math.Min(near.Length, MostNeighbours))])
        {
            if (customers.Count >= most)
                return;
            AddIfUnserved(solution, customer);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddIfUnserved(Solution solution, int customer)
    {
        int job = solution.Data.Fleet!.JobOf(customer);
        if (!solution.IsUnserved(job) || Unserved.Contains(job))
            return;
        customers.Add(job);
        UnservedWeight += solution.Worths.Weights[job];
    }
}
