using Nlns.Model;

namespace Nlns;

/// <summary>A vehicle routing problem: depots, customers with demands, and vehicles.</summary>
public sealed partial record Instance
{
    /// <summary>The first depot's node. The customers' nodes follow the depots'.</summary>
    internal const int Depot = 0;

    internal Instance(Loads loads, Metric metric, Point[]? points, double[]? matrix = null)
    {
        Limits.RequireCustomers(loads.Demands.Length - 1);
        if (points is not null)
            RequireInRange(points);
        if (matrix is not null)
            RequireMatrix(matrix, loads.Demands.Length);
        Loads = loads;
        Metric = metric;
        Points = points;
        Matrix = matrix;
        IsOnEarth = metric == Metric.GreatCircle;
    }

    /// <summary>The name that results carry.</summary>
    public string Name { get; init; } = "instance";

    /// <summary>Whether several vehicles may share a customer's demand.</summary>
    public bool Split { get; init; }

    /// <summary>The most routes that a plan may have, or null for no limit.</summary>
    public int? Vehicles { get; init; }

    /// <summary>
    /// Whether a plan with fewer vehicles is better, whatever it costs. Serving the stops that are required or have a
    /// priority still comes first.
    /// </summary>
    public bool FewestVehiclesFirst { get; init; }

    /// <summary>
    /// Accepts a plan that costs up to this many percent more than the cheapest one found, if its longest route is
    /// shorter. Of equal ones the next longest decides.
    /// </summary>
    public double? Balance { get; init; }

    /// <summary>The spans of time in which driving takes longer than the travel times say.</summary>
    public IReadOnlyList<TrafficSpan> Traffic
    {
        get;
        init => field = value ?? [];
    } = [];

    /// <summary>Names a node in messages, for an instance that restates another with other nodes.</summary>
    internal Func<int, string>? Describer { get; init; }

    /// <summary>The most that a route's travel and service times may add up to, or null for no limit.</summary>
    public double? MaxRouteLength { get; init; }

    /// <summary>What each visit adds towards <see cref="MaxRouteLength"/>. It is no part of the cost.</summary>
    public double ServiceTime { get; init; }

    /// <summary>The number of customers.</summary>
    public int CustomerCount => NodeCount - DepotCount;

    /// <summary>What its reader guessed, left unused or found suspicious, a line each.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal int NodeCount => Loads.Demands.Length;
    internal IEnumerable<int> Customers => Enumerable.Range(DepotCount, CustomerCount);
    internal Loads Loads { get; init; }
    internal Metric Metric { get; init; }
    internal Point[]? Points { get; }

    /// <summary>The distances from row to column, row by row, if the instance has a matrix.</summary>
    internal double[]? Matrix { get; }

    /// <summary>By node. A stop without a name has its id here.</summary>
    internal string[]? Names { get; init; }

    internal string[]? Ids { get; init; }
    internal IReadOnlyList<InputColumn> OwnColumns { get; init; } = [];

    /// <summary>Whether the points are longitudes and latitudes, even if a matrix gives the distances.</summary>
    internal bool IsOnEarth { get; init; }

    /// <summary>Without a fleet, the minutes of each leg on the road. They only time a finished plan.</summary>
    internal double[]? RoadMinutes { get; init; }

    /// <summary>
    /// What its distances and times are measured in. It is null for an instance that was built in code.
    /// </summary>
    internal Units? Units { get; init; }

    /// <summary>The user's names for the dimensions of the load, where a table has them.</summary>
    internal IReadOnlyList<string> LoadNames { get; init; } = [];

    /// <summary>
    /// What only the instance's format needs, to answer in kind. Nothing outside the formats looks into it.
    /// </summary>
    internal object? FormatDetails { get; init; }

    /// <summary>The file that it was read from, for messages.</summary>
    internal string? Source { get; init; }

    /// <summary>The depot's number in plans, which keep the numbering of a CVRPLIB file.</summary>
    internal int DepotNumber { get; init; }

    /// <summary>With several depots, a customer's node less its number.</summary>
    internal int NumberShift { get; init; }

    /// <summary>An instance with exact Euclidean distances. Customers are numbered from 1 in the order given.</summary>
    /// <exception cref="InputException">A value is out of range.</exception>
    public static Instance FromCoordinates(
        (double X, double Y) depot,
        IReadOnlyList<(double X, double Y, decimal Demand)> customers,
        decimal capacity
    )
    {
        Loads loads = Loads.From([0, .. customers.Select(customer => customer.Demand)], capacity);
        Point[] points = [new(depot.X, depot.Y), .. customers.Select(customer => new Point(customer.X, customer.Y))];
        return new Instance(loads, Metric.Exact, points);
    }

    /// <summary>
    /// An instance whose distances are great circles in kilometres. Customers are numbered from 1 in the order given.
    /// </summary>
    /// <exception cref="InputException">A value is out of range.</exception>
    public static Instance FromLatitudeLongitude(
        (double Latitude, double Longitude) depot,
        IReadOnlyList<(double Latitude, double Longitude, decimal Demand)> customers,
        decimal capacity
    )
    {
        Loads loads = Loads.From([0, .. customers.Select(customer => customer.Demand)], capacity);
        Point[] points =
        [
            OnEarth(depot.Latitude, depot.Longitude),
            .. customers.Select(customer => OnEarth(customer.Latitude, customer.Longitude)),
        ];
        return new Instance(loads, Metric.GreatCircle, points);
    }

    /// <summary>
    /// An instance whose costs are given, from row to column. Row 0 is the depot, and <paramref name="demands"/> lists
    /// the customers only. An infinite or negative distance means that there is no road.
    /// </summary>
    /// <exception cref="InputException">The sizes disagree or a value is out of range.</exception>
    public static Instance FromMatrix(double[,] distances, IReadOnlyList<decimal> demands, decimal capacity)
    {
        int nodes = demands.Count + 1;
        Limits.RequireMatrix(nodes);
        if (distances.GetLength(0) != nodes || distances.GetLength(1) != nodes)
            throw new InputException($"{demands.Count} customers and the depot need a {nodes} by {nodes} matrix");

        return new Instance(Loads.From([0, .. demands], capacity), Metric.Matrix, null, Travel.CellsOf(distances));
    }

    /// <summary>Returns the id of a customer, or null if it has none.</summary>
    /// <param name="customer">The customer's number, as in <see cref="Plan.Routes"/>.</param>
    /// <exception cref="InputException">The instance has no such customer.</exception>
    public string? IdOf(int customer)
    {
        if (!IsCustomerNumber(customer))
            throw new InputException($"there is no customer {customer}");
        return Ids?[NodeOf(customer)] is [_, ..] id ? id : null;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal double Distance(int from, int to)
    {
        if (from == to)
            return 0;
        return Matrix is { } matrix ? matrix[from * NodeCount + to] : Metric.Distance(Points![from], Points[to]);
    }

    internal decimal DemandOf(int node) => Loads.Amount(Loads.Demands[node]);

    /// <summary>A node's number in plans.</summary>
    internal int NumberOf(int node)
    {
        if (DepotCount > 1)
            return node - NumberShift;
        if (node == Depot)
            return DepotNumber;
        return node <= DepotNumber ? node - 1 : node;
    }

    internal int NodeOf(int number)
    {
        if (DepotCount > 1)
            return number + NumberShift;
        if (number == DepotNumber)
            return Depot;
        return number < DepotNumber ? number + 1 : number;
    }

    internal bool IsCustomerNumber(int number) =>
        number >= 0 && number < NodeCount - NumberShift && NodeOf(number) >= DepotCount;

    /// <summary>
    /// Whether a route may hold this number: that of a customer, or that of a depot where vehicles reload.
    /// </summary>
    internal bool IsRouteNumber(int number) => IsCustomerNumber(number) || IsReloadNumber(number);

    internal bool IsReloadNumber(int number) =>
        !IsPlain && number >= NumberOf(Depot) && number <= NumberOf(DepotCount - 1) && Fleet.HasReloads;

    /// <summary>Returns a customer's demand, or zero for a number that no customer has.</summary>
    internal decimal WholeDemand(int number) => IsCustomerNumber(number) ? DemandOf(NodeOf(number)) : 0;

    /// <summary>A node as messages name it.</summary>
    internal string Describe(int node)
    {
        if (Describer is not null)
            return Describer(node);
        if (node < DepotCount && DepotCount == 1)
            return "the depot";
        if (node < DepotCount)
            return Names?[node] is [_, ..] name ? $"the depot {Messages.Quote(name)}" : $"depot {node + 1}";
        string id = Ids?[node] ?? "";
        string label = id.Length > 0 ? $"stop {Messages.Printable(id)}" : $"customer {NumberOf(node)}";
        return Names?[node] is [_, ..] own && own != id ? $"{label} ({Messages.Printable(own)})" : label;
    }

    private static Point OnEarth(double latitude, double longitude) =>
        Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 180
            ? new Point(longitude, latitude)
            : throw new InputException($"latitude {latitude} and longitude {longitude} are no place on Earth");

    private static void RequireInRange(Point[] points)
    {
        if (!points.All(point => Math.Abs(point.X) <= Limits.Magnitude && Math.Abs(point.Y) <= Limits.Magnitude))
            throw new InputException($"a coordinate is not a number within ±{Limits.Magnitude:0e0}");
    }

    internal static void RequireMatrix(double[] matrix, int nodes)
    {
        if (matrix.Length != (long)nodes * nodes)
            throw new InputException($"{nodes} depots and customers need a {nodes} by {nodes} matrix");
        for (int cell = 0; cell < matrix.Length; cell++)
        {
            if (matrix[cell] is (>= 0 and <= Limits.Magnitude) or Roads.Missing)
                continue;
            string place = $"row {cell / nodes + 1} of the matrix";
            throw new InputException(
                $"the distance {matrix[cell]} in {place} is not between 0 and {Limits.Magnitude:0e0}"
            );
        }
    }
}
