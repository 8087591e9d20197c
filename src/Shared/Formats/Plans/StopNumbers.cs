namespace Nlns.Formats.Plans;

/// <summary>Numbers the rows of a route in a plan's table.</summary>
internal static class StopNumbers
{
    /// <summary>
    /// Gives each visit its number from 1. A reload gets a number between those of the visits around it, so that
    /// sorting keeps it in its place. The start, the end and a break get none.
    /// </summary>
    public static IEnumerable<(RouteActivity Activity, double? Number)> Of(IEnumerable<RouteActivity> activities)
    {
        int visits = 0;
        foreach (RouteActivity activity in activities)
        {
            visits += activity.IsVisit ? 1 : 0;
            if (activity.Kind == RouteActivityKind.Reload)
                yield return (activity, visits + 0.5);
            else
                yield return (activity, activity.IsVisit ? visits : null);
        }
    }
}
