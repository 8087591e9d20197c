namespace Nlns.Plans.Saved;

/// <summary>The times of an activity as a saved plan has them. The end is null if the plan does not give it.</summary>
internal readonly record struct SavedTimes(double Arrival, double Start, double? End)
{
    /// <summary>The distance driven since the activity before, if the plan gives it exactly.</summary>
    public double? Distance { get; init; }

    public static SavedTimes At(double moment) => new(moment, moment, moment);

    public static SavedTimes Of(RouteActivity activity) =>
        new(activity.Arrival, activity.Start, activity.End) { Distance = activity.Distance };
}
