namespace Nlns.Reports;

/// <summary>
/// A plan as people read it. The terminal's table, the workbook, the maps and the page all show this.
/// </summary>
internal sealed class PlanReport
{
    public PlanReport(Instance instance, Plan plan)
    {
        instance = plan.Day?.Whole ?? instance;
        Instance = instance;
        Plan = plan;
        Text = new UnitText(instance);
        Routes = [.. plan.UsedRoutes.Select(route => new RouteReport(instance, plan, route, HasTimes))];
        int dimensions = instance.Fleet.Types.Max(vehicle => vehicle.Capacities.Count);
        LoadNames = [.. Enumerable.Range(0, dimensions).Select(instance.NameOfLoad)];
    }

    public Instance Instance { get; }
    public Plan Plan { get; }
    public UnitText Text { get; }

    /// <summary>The routes that are not empty.</summary>
    public RouteReport[] Routes { get; }

    /// <summary>The name of each dimension of the load that a vehicle limits.</summary>
    public string[] LoadNames { get; }

    public bool HasTimes => Text.Units.HasTimes;
    public bool HasVehicleNames => Routes.Any(route => route.VehicleName.Length > 0);

    /// <summary>Without a fleet the cost is the distance.</summary>
    public bool HasOwnCosts => !Instance.IsPlain;

    public int VisitCount => Routes.Sum(route => route.Stops.Length);
    public int LateCount => Routes.Sum(route => route.LateCount);

    public bool HasPaidTimes => Instance.Fleet.Types.Any(vehicle => vehicle.PaidTime is not null);

    public double Distance => Routes.Sum(route => route.Distance);
    public double Duration => Routes.Sum(route => route.Times?.Duration ?? 0);

    /// <summary>What was guessed or left unused on the way to the plan.</summary>
    public IEnumerable<string> Notes =>
        Instance.Warnings.Concat(Plan.Warnings).Concat(Text.IsUniversalTime ? ["times of day are in UTC"] : []);

    public string NameOf(int node)
    {
        if (Instance.Names?[node] is [_, ..] name)
            return name;
        if (node >= Instance.DepotCount)
            return $"Customer {Instance.NumberOf(node)}";
        return Instance.DepotCount == 1 ? "Depot" : $"Depot {node + 1}";
    }

    /// <summary>Returns the times of a route's breaks as text.</summary>
    public string BreaksOf(RouteReport route) =>
        string.Join(
            "; ",
            route
                .Activities.Where(activity => activity.Break is not null)
                .Select(rest => $"{Text.Moment(rest.Start)}-{Text.Moment(rest.End)}")
        );

    public string IdOf(int node) => Instance.Ids?[node] ?? "";

    public Stop StopAt(int node) => Instance.Fleet.Stops[node];

    /// <summary>By dimension. A visit to a split customer delivers a part of the demand.</summary>
    public decimal[] Deliveries(int node, decimal? quantity = null) =>
        Instance.Split && quantity is { } part
            ? [part]
            : [.. LoadNames.Select((_, index) => StopAt(node).DeliveryIn(index))];

    public decimal[] Pickups(int node) => [.. LoadNames.Select((_, index) => StopAt(node).PickupIn(index))];

    /// <summary>The planner's own cells for a stop that are not empty.</summary>
    public IEnumerable<(string Heading, string Text)> OwnCells(int node) =>
        Instance
            .OwnColumns.Select(column => (column.Heading, Text: column.Cells[node]))
            .Where(cell => cell.Text.Length > 0);
}
