using Nlns.Data;
using Nlns.Routing;

namespace Nlns.Solving;

/// <summary>
/// Serves the orders of one address in one call wherever that costs nothing. The search cannot tell such plans from
/// those that call on the way out and again on the way back, or with two vehicles.
/// </summary>
internal sealed class SingleCalls
{
    /// <summary>Equal lengths differ by up to this share, as they are summed in another order.</summary>
    private const double RoundingNoise = 1e-12;

    /// <summary>
    /// A call is offered to this many others at its address, which bounds the work on a huge address.
    /// </summary>
    private const int MostTargets = 16;

    private readonly ProblemData data;
    private readonly List<Call> calls = [];
    private readonly List<Vehicle> vehicles = [];

    private SingleCalls(ProblemData data, RouteSnapshot[] routes)
    {
        this.data = data;
        foreach (RouteSnapshot route in routes)
            AddVehicle(route);
    }

    /// <summary>Takes feasible routes, and keeps them so.</summary>
    public static RouteSnapshot[] Merge(ProblemData data, RouteSnapshot[] routes)
    {
        if (!data.Addresses.AnyShared)
            return routes;
        var merger = new SingleCalls(data, routes);
        foreach (var sameAddress in merger.calls.GroupBy(call => data.Addresses.Of(call.Place)))
            merger.MergeCalls([.. sameAddress]);
        return [.. merger.vehicles.Where(vehicle => vehicle.Calls.Count > 0).Select(merger.ToRoute)];
    }

    private void AddVehicle(RouteSnapshot route)
    {
        var vehicle = new Vehicle(route.Vehicle);
        vehicles.Add(vehicle);
        foreach (var (index, customer) in route.Customers.Index())
        {
            if (index == 0 || data.Addresses.Of(customer) != data.Addresses.Of(route.Customers[index - 1]))
            {
                calls.Add(new Call(vehicle, customer));
                vehicle.Calls.AddLast(calls[^1].Link);
            }
            long quantity = route.QuantityAt(index, data);
            calls[^1].Orders.Add((customer, quantity));
            vehicle.Load += quantity;
        }
        vehicle.Duration = data.Distances.ExactLength(route.Nodes()) + data.ServiceTime * route.Customers.Length;
    }

    private void MergeCalls(List<Call> sameAddress)
    {
        // From the last call back, so that the orders are delivered at the earliest one that will do.
        for (int index = sameAddress.Count - 1; index >= 0; index--)
        {
            Call call = sameAddress[index];
            int first = Math.Max(0, index - MostTargets / 2);
            Call? target = sameAddress
                .GetRange(first, Math.Min(MostTargets, sameAddress.Count - first))
                .Where(other => other != call && HasRoom(other, call))
                .MinBy(other => other.Vehicle != call.Vehicle);
            if (target is null || !TryLeaveOut(call))
                continue;
            target.Orders.AddRange(call.Orders);
            target.Vehicle.Load += call.Load;
            target.Vehicle.Duration += data.ServiceTime * call.Orders.Count;
            sameAddress.RemoveAt(index);
        }
    }

    private bool HasRoom(Call target, Call call)
    {
        if (target.Vehicle == call.Vehicle)
            return true;
        VehicleType type = target.Vehicle.Type;
        double duration = target.Vehicle.Duration + data.ServiceTime * call.Orders.Count;
        return target.Vehicle.Load + call.Load <= type.Capacity && duration <= type.MaxDuration;
    }

    private bool TryLeaveOut(Call call)
    {
        int before = call.Link.Previous?.Value.Place ?? call.Vehicle.Type.Start;
        int after = call.Link.Next?.Value.Place ?? call.Vehicle.Type.End;
        double via = data.Distances.ExactLength([before, call.Place, after]);
        double direct = data.Instance.Distance(before, after);
        if (direct > via * (1 + RoundingNoise))
            return false;
        call.Vehicle.Calls.Remove(call.Link);
        call.Vehicle.Load -= call.Load;
        call.Vehicle.Duration += direct - via - data.ServiceTime * call.Orders.Count;
        return true;
    }

    private RouteSnapshot ToRoute(Vehicle vehicle)
    {
        // Two parts of a split order may have come together.
        var visits = vehicle
            .Calls.SelectMany(call => call.Orders.GroupBy(order => order.Customer, order => order.Quantity))
            .ToArray();
        int[] customers = Array.ConvertAll(visits, visit => visit.Key);
        return new RouteSnapshot(
            vehicle.Type,
            customers,
            data.Split ? Array.ConvertAll(visits, visit => visit.Sum()) : null
        );
    }

    private sealed class Vehicle(VehicleType type)
    {
        public VehicleType Type => type;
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
