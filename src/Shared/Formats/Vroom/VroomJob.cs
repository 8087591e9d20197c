using Nlns.Formats.Input;

namespace Nlns.Formats.Vroom;

/// <summary>
/// A job or a half of a shipment in VROOM's JSON, as a stop. Every one is optional, and ranks by its priority.
/// </summary>
/// <param name="Key">
/// Its id, which for a half of a shipment follows its type, since the three types may share ids.
/// </param>
/// <param name="Stop">The stop.</param>
/// <param name="Place">Where it is, with its own id.</param>
internal sealed record VroomJob(string Key, Stop Stop, VroomDetails.Place Place)
{
    private const int HighestPriority = 100;

    /// <summary>Returns the <see cref="Key"/> of a step of a route.</summary>
    public static string KeyOf(string? type, string id) => type is "pickup" or "delivery" ? $"{type} {id}" : id;

    /// <param name="job">The object.</param>
    /// <param name="amountCount">The length of every amount.</param>
    public static VroomJob Read(VroomObject job, int amountCount)
    {
        VroomJob task = TaskOf(job, "job", whole: job);
        bool hasOnlyOldKey = job["amount"] is not null && job["delivery"] is null && job["pickup"] is null;
        return task with
        {
            Stop = task.Stop with
            {
                Delivery = AmountOf(job, hasOnlyOldKey ? "amount" : "delivery", amountCount),
                Pickup = AmountOf(job, "pickup", amountCount),
            },
        };
    }

    /// <summary>Returns a shipment's pickup and its delivery.</summary>
    public static VroomJob[] ReadShipment(VroomObject shipment, int amountCount, List<string> unknownKeys)
    {
        VroomJob pickup = Half("pickup");
        VroomJob delivery = Half("delivery");
        string key = pickup.Place.Id!;
        return
        [
            pickup with
            {
                Stop = pickup.Stop with
                {
                    Shipment = key,
                    IsPickup = true,
                    Pickup = AmountOf(shipment, "amount", amountCount),
                },
            },
            delivery with
            {
                Stop = delivery.Stop with { Shipment = key },
            },
        ];

        VroomJob Half(string type)
        {
            var half = new VroomObject(shipment[type] ?? throw shipment.Error(type, "is missing"), type);
            VroomJob read = TaskOf(half, type, shipment);
            unknownKeys.AddRange(half.UnknownKeys);
            return read;
        }
    }

    public static string[] SkillsOf(VroomObject owner) =>
        Array.ConvertAll(owner.Wholes("skills") ?? [], skill => $"{skill}");

    public static decimal[] AmountOf(VroomObject owner, string key, int count)
    {
        long[] amount = owner.Wholes(key) ?? new long[count];
        if (amount.Length != count)
            throw owner.Error(key, $"has {amount.Length} numbers, but the first vehicle's capacity has {count}");
        return Array.ConvertAll(amount, number => (decimal)number);
    }

    public static TimeWindow[] WindowsOf(VroomObject owner)
    {
        const string Key = "time_windows";
        if (owner.Items(Key) is not { } pairs)
            return [];
        TimeWindow[] windows = [.. pairs.Select(pair => owner.Window(Key, pair)).OrderBy(window => window.Opens)];
        if (windows.Length == 0)
            throw owner.Error(Key, "is empty");
        if (windows.Zip(windows.Skip(1), (one, next) => one.Closes >= next.Opens).Contains(true))
            throw owner.Error(Key, "has windows that overlap");
        return windows;
    }

    /// <summary>
    /// Reads what jobs and halves have in common. The skills and the priority stand on the whole job or shipment.
    /// </summary>
    private static VroomJob TaskOf(VroomObject task, string type, VroomObject whole)
    {
        string id = task.Id;
        long priority = whole.Whole("priority") ?? 0;
        if (priority > HighestPriority)
            throw whole.Error("priority", $"is above {HighestPriority}");
        var stop = new Stop
        {
            ServiceTime = task.Whole("service") ?? 0,
            SetupTime = task.Whole("setup") ?? 0,
            Skills = SkillsOf(whole),
            Priority = (int)priority,
            Windows = WindowsOf(task),
        };
        VroomDetails.Place place = task.Place("location") ?? throw task.Error("location", "is missing");
        return new VroomJob(
            KeyOf(type, id),
            stop with
            {
                WorkByKind = WorkByTypeOf(task, stop),
            },
            place with
            {
                Description = task.Text("description"),
                Id = id,
            }
        );
    }

    private static Dictionary<string, (double Service, double Setup)>? WorkByTypeOf(VroomObject task, Stop usual)
    {
        Dictionary<string, long> services = task.WholesByName("service_per_type");
        Dictionary<string, long> setups = task.WholesByName("setup_per_type");
        if (services.Count + setups.Count == 0)
            return null;
        return services
            .Keys.Union(setups.Keys)
            .ToDictionary(
                type => type,
                type =>
                    (
                        (double)services.GetValueOrDefault(type, (long)usual.ServiceTime),
                        (double)setups.GetValueOrDefault(type, (long)usual.SetupTime)
                    )
            );
    }
}
