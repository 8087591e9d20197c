using Nlns.Formats.Input;
using Nlns.Formats.RoadData;
using Nlns.Model;

namespace Nlns.Formats.Vroom;

/// <summary>A problem in the JSON of VROOM 1.15. The places at which vehicles start or end become the depots.</summary>
internal sealed class VroomInstance
{
    private readonly VroomObject top;
    private readonly InputReport report;
    private readonly ReadOptions options;
    private readonly VroomOptions wishes;
    private readonly List<string> unknownKeys = [];
    private readonly VroomVehicle[] vehicles;
    private readonly VroomJob[] jobs;
    private readonly VroomDetails.Place[] depots;

    /// <summary>The place of each node.</summary>
    private readonly VroomDetails.Place[] places;

    private readonly int amountCount;

    private VroomInstance(JsonNode root, ReadOptions options, InputReport report)
    {
        this.report = report;
        this.options = options;
        top = new VroomObject(root, "problem");
        wishes = options.VroomFlags.With(top["options"]);

        VroomObject[] listed = ObjectsIn("vehicles", "vehicle");
        amountCount = listed[0].Items("capacity")?.Count ?? 0;
        vehicles = Array.ConvertAll(listed, vehicle => VroomVehicle.Read(vehicle, amountCount, unknownKeys));
        jobs = ReadJobs();

        IEnumerable<VroomDetails.Place?> ends = vehicles.SelectMany(vehicle =>
            (VroomDetails.Place?[])[vehicle.Ends.Start, vehicle.Ends.End]
        );
        depots = [.. ends.OfType<VroomDetails.Place>().DistinctBy(KeyOf)];
        places = [.. depots, .. jobs.Select(job => job.Place)];
        options.RequireSize?.Invoke(Math.Max(jobs.Length, vehicles.Length));
        Limits.RequireMatrix(places.Length);
    }

    public static bool Recognises(JsonNode root) => (root["jobs"] ?? root["shipments"]) is not null;

    /// <summary>Whether a field, named with its parents and dots between them, holds a matrix.</summary>
    public static bool HoldsMatrix(string path) =>
        path.Split('.') is ["matrices", .., "durations" or "distances" or "costs"];

    public static Instance Read(JsonNode root, ReadOptions options, InputReport report) =>
        new VroomInstance(root, options, report).ToInstance();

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

    private Instance ToInstance()
    {
        string[] names = [.. depots.Select((_, node) => $"depot {node + 1}"), .. jobs.Select(NameOf)];
        bool hasLocations = places.All(place => place.Location is { X: >= -180 and <= 180, Y: >= -90 and <= 90 });
        Point[]? points = hasLocations ? Array.ConvertAll(places, place => place.Location!.Value) : null;
        VroomTravel travel = TravelOf(points, node => Messages.Quote(names[node]));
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
        var details = new VroomDetails(places, ends, amountCount, travel.HasDistances, wishes)
        {
            Profiles = Array.ConvertAll(vehicles, vehicle => vehicle.Profile),
        };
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

    /// <summary>Takes each profile's matrices from the problem, and fetches those that it lacks.</summary>
    private VroomTravel TravelOf(Point[]? points, Func<int, string> describe)
    {
        JsonNode? matrices = Matrices();
        IRoadSource? commonRoads = options.RoadSource(report);
        Dictionary<IRoadSource, VroomTravel.Profile> fetched = [];
        string[] names = [.. vehicles.Select(vehicle => vehicle.Profile).Distinct()];
        int[] indices = IndicesOf(matrices, describe);
        Dictionary<string, VroomTravel.Profile> profiles = names.ToDictionary(
            name => name,
            name =>
                matrices?[name] is { } given
                    ? VroomTravel.Given(given, name, indices, unknownKeys)
                    : Fetch(name) ?? throw Lacking(name)
        );

        bool needsDistances =
            wishes.WantsGeometry
            || profiles.Values.Any(profile => profile.Metres is not null)
            || vehicles.Any(vehicle => vehicle.PerKilometre > 0 || vehicle.Vehicle.MaxDistance is not null);
        foreach (string name in names.Where(name => needsDistances && profiles[name].Metres is null))
            profiles[name] = profiles[name] with { Metres = Fetch(name)?.Metres };

        if (commonRoads is not null && fetched.Count == 0)
            report.Warnings.Add($"the problem's own matrices were used, not those of {commonRoads.Name}");
        else if (commonRoads is not null && matrices is null && names.Length > 1)
            report.Warnings.Add($"the profiles {Messages.QuoteAll(names)} all got the same roads");
        return new VroomTravel(profiles);

        VroomTravel.Profile? Fetch(string name)
        {
            if (points is null || (commonRoads ?? options.Routers?.Invoke(name)) is not { } roads)
                return null;
            if (!fetched.ContainsKey(roads))
                fetched[roads] = VroomTravel.FromRoads(RoadMatrices.For(points, roads, describe, report));
            return fetched[roads];
        }

        InputException Lacking(string name) =>
            (matrices, points) switch
            {
                (not null, _) => matrices.Token.Error($"there are no durations for the profile {Messages.Quote(name)}"),
                (_, null) => new InputException("a location is no place on Earth; it is [longitude, latitude]"),
                _ when options.Routers is not null => new InputException(
                    $"there are no 'matrices', and there is no router for the profile {Messages.Quote(name)}"
                ),
                _ => new InputException($"there are no 'matrices'; add them, or pass {OptionNames.RoadServer}"),
            };
    }

    /// <summary>Returns the row of each node in the problem's own matrices.</summary>
    private int[] IndicesOf(JsonNode? matrices, Func<int, string> describe)
    {
        if (matrices is null)
        {
            return places.Any(place => place.Index is not null)
                ? throw new InputException("there are location indices, but no 'matrices'")
                : [];
        }
        if (Array.FindIndex(places, place => place.Index is null) is >= 0 and var lacking)
            throw new InputException($"{describe(lacking)} has no location index, which the matrices need");
        return Array.ConvertAll(places, place => place.Index!.Value);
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
