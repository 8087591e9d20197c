using Nlns.Formats.Input;
using Nlns.Formats.RoadData;
using Nlns.Model;

namespace Nlns.Formats.Vroom;

/// <summary>A problem in the JSON of VROOM 1.15. The places at which vehicles start or end become the depots.</summary>
internal sealed class VroomInstance
{
    private readonly VroomObject top;
    private readonly InputReport report;
    private readonly List<string> unknownKeys = [];
    private readonly VroomVehicle[] vehicles;
    private readonly VroomJob[] jobs;
    private readonly VroomDetails.Place[] depots;

    /// <summary>The place of each node.</summary>
    private readonly VroomDetails.Place[] places;

    private readonly int amountCount;

    private VroomInstance(JsonNode root, InputReport report)
    {
        this.report = report;
        top = new VroomObject(root, "problem");

        VroomObject[] listed = ObjectsIn("vehicles", "vehicle");
        amountCount = listed[0].Items("capacity")?.Count ?? 0;
        vehicles = Array.ConvertAll(listed, vehicle => VroomVehicle.Read(vehicle, amountCount, unknownKeys));
        jobs = ReadJobs();

        IEnumerable<VroomDetails.Place?> ends = vehicles.SelectMany(vehicle =>
            (VroomDetails.Place?[])[vehicle.Ends.Start, vehicle.Ends.End]
        );
        depots = [.. ends.OfType<VroomDetails.Place>().DistinctBy(KeyOf)];
        places = [.. depots, .. jobs.Select(job => job.Place)];
        Limits.RequireMatrix(places.Length);
    }

    public static bool Recognises(JsonNode root) => (root["jobs"] ?? root["shipments"]) is not null;

    /// <summary>Whether a field, named with its parents and dots between them, holds a matrix.</summary>
    public static bool HoldsMatrix(string path) =>
        path.Split('.') is ["matrices", .., "durations" or "distances" or "costs"];

    public static Instance Read(JsonNode root, IRoadSource? roads, InputReport report) =>
        new VroomInstance(root, report).ToInstance(roads);

    private static object KeyOf(VroomDetails.Place place) => (object?)place.Index ?? place.Location!;

    private VroomObject[] ObjectsIn(string key, string kind) =>
        top.Items(key) is [_, ..] items
            ? [.. items.Select(item => new VroomObject(item, kind))]
            : throw new InputException($"there are no '{key}'");

    private VroomJob[] ReadJobs()
    {
        HashSet<string> keys = [];
        List<VroomJob> read = [];
        foreach (VroomObject job in (top.Items("jobs") ?? []).Select(item => new VroomObject(item, "job")))
            Add(job, [VroomJob.Read(job, amountCount)]);
        foreach (
            VroomObject shipment in (top.Items("shipments") ?? []).Select(item => new VroomObject(item, "shipment"))
        )
        {
            Add(shipment, VroomJob.ReadShipment(shipment, amountCount, unknownKeys));
        }
        return read.Count > 0 ? [.. read] : throw new InputException("there are no 'jobs' and no 'shipments'");

        void Add(VroomObject whole, VroomJob[] tasks)
        {
            read.AddRange(tasks);
            unknownKeys.AddRange(whole.UnknownKeys);
            if (Array.Find(tasks, task => !keys.Add(task.Key)) is not { } repeated)
                return;
            throw repeated.Stop.Shipment is null
                ? whole.Error("id", "is that of an earlier job")
                : whole.Error(
                    repeated.Stop.IsPickup ? "pickup" : "delivery",
                    $"has the id {repeated.Place.Id}, as an earlier one has"
                );
        }
    }

    private (int Type, int[] Nodes)[] GivenRoutes()
    {
        Dictionary<string, int> nodes = jobs.Index()
            .ToDictionary(job => job.Item.Key, job => depots.Length + job.Index);
        return
        [
            .. vehicles
                .Select((vehicle, type) => (type, Nodes: Array.ConvertAll(vehicle.Steps, NodeOf)))
                .Where(route => route.Nodes.Length > 0),
        ];

        int NodeOf(Token step) =>
            nodes.TryGetValue(step.Text, out int node)
                ? node
                : throw step.Error(
                    $"a vehicle's step names the task {Messages.Quote(step.Text)}, which the problem lacks"
                );
    }

    private Instance ToInstance(IRoadSource? roads)
    {
        string[] names = [.. depots.Select((_, node) => $"depot {node + 1}"), .. jobs.Select(NameOf)];
        bool hasLocations = places.All(place => place.Location is { X: >= -180 and <= 180, Y: >= -90 and <= 90 });
        Point[]? points = hasLocations ? Array.ConvertAll(places, place => place.Location!.Value) : null;
        VroomTravel travel = TravelOf(roads, points, node => Messages.Quote(names[node]));
        HashSet<string?> timedTypes = [.. jobs.SelectMany(job => job.Stop.WorkByKind?.Keys ?? [])];
        Vehicle[] equipped = Array.ConvertAll(vehicles, vehicle =>
            AtDepots(travel.Equip(vehicle), vehicle.Ends) with
            {
                Kind = timedTypes.Contains(vehicle.Type) ? vehicle.Type : null,
            }
        );

        Dictionary<object, int> numbers = [];
        var fleet = new Fleet(
            [.. depots.Select(_ => new Stop()), .. jobs.Select(job => job.Stop)],
            depots.Length,
            equipped,
            new Travel(null, null, null)
        )
        {
            Places = Array.ConvertAll(places, place =>
                numbers.TryAdd(KeyOf(place), numbers.Count) ? numbers.Count - 1 : numbers[KeyOf(place)]
            ),
        };

        bool wantsGeometry = top["options"]?["g"]?.Token.Text == "true";
        report.Unused.AddRange(unknownKeys.Concat(top.UnknownKeys.Select(key => key.Split(" of the ")[0])).Distinct());
        report.Columns.Add(("id", "id"));
        report.Matrix ??= "the vehicles' profiles";
        var units = new Units
        {
            Distance = "km",
            DistanceFactor = travel.HasDistances ? 1 / RoadMatrices.MetresPerKilometre : null,
            MinutesPerTime = 1 / RoadMatrices.SecondsPerMinute,
            HasTimes = true,
        };
        VroomDetails.Ends[] ends = Array.ConvertAll(vehicles, vehicle => vehicle.Ends);
        var details = new VroomDetails(places, ends, amountCount, travel.HasDistances, wantsGeometry);
        var instance = new Instance(Instance.LoadsOf(fleet), Metric.Matrix, points, equipped[0].Travel!.Costs)
        {
            Names = names,
            Ids = [.. depots.Select(_ => ""), .. jobs.Select(job => job.Key)],
            GivenRoutes = GivenRoutes(),
            NumberShift = depots.Length - 1,
            IsOnEarth = hasLocations,
            Units = units,
            FormatDetails = new FileDetails(report) { IsPlannersOwn = true, Vroom = details },
        };
        return instance.With(fleet);

        static string NameOf(VroomJob job) => job.Place.Description is [_, ..] text ? text : job.Key;
    }

    private Vehicle AtDepots(Vehicle vehicle, VroomDetails.Ends ends)
    {
        return vehicle with { Depot = DepotAt(ends.Start ?? ends.End!), EndDepot = DepotAt(ends.End ?? ends.Start!) };

        int DepotAt(VroomDetails.Place place) => Array.FindIndex(depots, depot => KeyOf(depot).Equals(KeyOf(place)));
    }

    private VroomTravel TravelOf(IRoadSource? roads, Point[]? points, Func<int, string> describe)
    {
        string[] profiles = [.. vehicles.Select(vehicle => vehicle.Profile).Distinct()];
        if (Matrices() is { } matrices)
        {
            if (Array.FindIndex(places, place => place.Index is null) is >= 0 and var lacking)
                throw new InputException($"{describe(lacking)} has no location index, which the matrices need");
            if (roads is not null)
                report.Warnings.Add($"the problem's own matrices were used, not those of {roads.Name}");
            return VroomTravel.FromMatrices(
                matrices,
                profiles,
                Array.ConvertAll(places, place => place.Index!.Value),
                unknownKeys
            );
        }

        if (places.Any(place => place.Index is not null))
            throw new InputException("there are location indices, but no 'matrices'");
        if (points is null)
            throw new InputException("a location is no place on Earth; it is [longitude, latitude]");
        if (roads is null)
            throw new InputException($"there are no 'matrices'; add them, or pass {OptionNames.RoadServer}");
        if (profiles.Length > 1)
            report.Warnings.Add($"the profiles {Messages.QuoteAll(profiles)} all got the same roads");
        var (metres, seconds) = RoadMatrices.For(points, roads, describe, report);
        return VroomTravel.FromRoads(metres, seconds, profiles);
    }

    /// <summary>The old key "matrix" stands for the durations of the usual profile.</summary>
    private JsonNode? Matrices()
    {
        if (top["matrices"] is { FieldsOrNull: not [] } matrices)
            return matrices;
        if (top["matrix"] is not { } durations)
            return null;
        var profile = new JsonNode(durations.Token) { FieldsOrNull = [("durations", durations)] };
        return new JsonNode(durations.Token) { FieldsOrNull = [(VroomVehicle.UsualProfile, profile)] };
    }
}
