using Nlns.Formats.Input;

namespace Nlns.Formats.Vroom;

/// <summary>A job of VROOM's JSON as a stop. Every job is optional, and ranks by its priority.</summary>
internal sealed record VroomJob(string Id, Stop Stop, VroomDetails.Place Place)
{
    private const int HighestPriority = 100;

    /// <param name="job">The object.</param>
    /// <param name="amountCount">The length of every amount.</param>
    /// <param name="vehicleTypes">The types that the vehicles name.</param>
    public static VroomJob Read(VroomObject job, int amountCount, HashSet<string> vehicleTypes)
    {
        string id = job.Id;
        foreach (string key in (string[])["service_per_type", "setup_per_type"])
        {
            if (job[key]?.Fields($"'{key}'").Any(entry => vehicleTypes.Contains(entry.Name)) == true)
                throw job.Error(key, "is not supported");
        }
        long priority = job.Whole("priority") ?? 0;
        if (priority > HighestPriority)
            throw job.Error("priority", $"is above {HighestPriority}");

        bool hasOnlyOldKey = job["amount"] is not null && job["delivery"] is null && job["pickup"] is null;
        var stop = new Stop
        {
            Delivery = AmountOf(job, hasOnlyOldKey ? "amount" : "delivery", amountCount),
            Pickup = AmountOf(job, "pickup", amountCount),
            ServiceTime = job.Whole("service") ?? 0,
            SetupTime = job.Whole("setup") ?? 0,
            Skills = SkillsOf(job),
            Priority = (int)priority,
            Windows = WindowsOf(job),
        };
        VroomDetails.Place place = job.Place("location") ?? throw job.Error("location", "is missing");
        return new VroomJob(id, stop, place with { Description = job.Text("description") });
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

    private static TimeWindow[] WindowsOf(VroomObject job)
    {
        const string Key = "time_windows";
        if (job.Items(Key) is not { } pairs)
            return [];
        TimeWindow[] windows = [.. pairs.Select(pair => job.Window(Key, pair)).OrderBy(window => window.Opens)];
        if (windows.Length == 0)
            throw job.Error(Key, "is empty");
        if (windows.Zip(windows.Skip(1), (one, next) => one.Closes >= next.Opens).Contains(true))
            throw job.Error(Key, "has windows that overlap");
        return windows;
    }
}
