using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>
/// Serves the orders of one address in one call wherever that costs nothing. The search cannot tell such plans from
/// those that call on the way out and again on the way back, or with two vehicles.
/// </summary>
internal sealed class SingleCalls
{
    /// <summary>Equal lengths differ by up to this share, as they are summed in another order.</summary>
    private const double RoundingNoise = 1e-12;

    /// <summary>A call is offered to this many others at its address, which bounds the work on a huge address.</summary>
    private const int MostTargets = 16;

    private readonly Geometry geometry;
    private readonly List<Call> calls = [];
    private readonly List<Vehicle> vehicles = [];

    private SingleCalls(Geometry geometry, Tour[] tours)
    {
        this.geometry = geometry;
        foreach (Tour tour in tours) AddVehicle(tour);
    }

    /// <summary>Takes feasible tours, and keeps them so.</summary>
    public static Tour[] Merge(Geometry geometry, Tour[] tours)
    {
        if (!geometry.Addresses.AnyShared) return tours;
        var merger = new SingleCalls(geometry, tours);
        foreach (var sameAddress in merger.calls.GroupBy(call => geometry.Addresses.Of(call.Place))) merger.MergeCalls([.. sameAddress]);
        return [.. merger.vehicles.Where(vehicle => vehicle.Calls.Count > 0).Select(merger.ToTour)];
    }

    private void AddVehicle(Tour tour)
    {
        var vehicle = new Vehicle();
        vehicles.Add(vehicle);
        foreach (var (index, customer) in tour.Customers.Index())
        {
            if (index == 0 || geometry.Addresses.Of(customer) != geometry.Addresses.Of(tour.Customers[index - 1]))
            {
                calls.Add(new Call(vehicle, customer));
                vehicle.Calls.AddLast(calls[^1].Link);
            }
            long quantity = tour.Quantities?[index] ?? geometry.Demands[customer];
            calls[^1].Orders.Add((customer, quantity));
            vehicle.Load += quantity;
        }
        vehicle.Duration = geometry.Distances.ExactLength([0, .. tour.Customers, 0]) + geometry.ServiceTime * tour.Customers.Length;
    }

    private void MergeCalls(List<Call> sameAddress)
    {
        // From the last call back, so that the orders are delivered at the earliest one that will do.
        for (int index = sameAddress.Count - 1; index >= 0; index--)
        {
            Call call = sameAddress[index];
            int first = Math.Max(0, index - MostTargets / 2);
            Call? target = sameAddress.GetRange(first, Math.Min(MostTargets, sameAddress.Count - first))
                .Where(other => other != call && HasRoom(other, call))
                .MinBy(other => other.Vehicle != call.Vehicle);
            if (target is null || !TryLeaveOut(call)) continue;
            target.Orders.AddRange(call.Orders);
            target.Vehicle.Load += call.Load;
            target.Vehicle.Duration += geometry.ServiceTime * call.Orders.Count;
            sameAddress.RemoveAt(index);
        }
    }

    private bool HasRoom(Call target, Call call)
    {
        if (target.Vehicle == call.Vehicle) return true;
        double duration = target.Vehicle.Duration + geometry.ServiceTime * call.Orders.Count;
        return target.Vehicle.Load + call.Load <= geometry.Capacity && duration <= geometry.MaxLength;
    }

    private bool TryLeaveOut(Call call)
    {
        int before = call.Link.Previous?.Value.Place ?? 0;
        int after = call.Link.Next?.Value.Place ?? 0;
        double via = geometry.Distances.ExactLength([before, call.Place, after]);
        double direct = geometry.Instance.Distance(before, after);
        if (direct > via * (1 + RoundingNoise)) return false;
        call.Vehicle.Calls.Remove(call.Link);
        call.Vehicle.Load -= call.Load;
        call.Vehicle.Duration += direct - via - geometry.ServiceTime * call.Orders.Count;
        return true;
    }

    private Tour ToTour(Vehicle vehicle)
    {
        // Two parts of a split order may have come together.
        var visits = vehicle.Calls.SelectMany(call => call.Orders.GroupBy(order => order.Customer, order => order.Quantity)).ToArray();
        int[] customers = Array.ConvertAll(visits, visit => visit.Key);
        return new Tour(customers, geometry.Split ? Array.ConvertAll(visits, visit => visit.Sum()) : null);
    }

    private sealed class Vehicle
    {
        public LinkedList<Call> Calls { get; } = new();
        public long Load { get; set; }
        public double Duration { get; set; }
    }

    /// <summary>Consecutive orders at the address of the customer <c>place</c>.</summary>
    private sealed class Call(Vehicle vehicle, int place)
    {
        public Vehicle Vehicle => vehicle;
        public int Place => place;
        public List<(int Customer, long Quantity)> Orders { get; } = [];
        public long Load => Orders.Sum(order => order.Quantity);
        public LinkedListNode<Call> Link => field ??= new(this);
    }
}
