using Nlns.Distances;
using Nlns.Model;

namespace Nlns.Policies;

/// <summary>
/// What a selector sees: an instance's traits, all free of its scale, and a one for the set in question.
/// </summary>
internal static class Selector
{
    public const int TraitCount = 8;
    public const string Input = "Features";
    public const string Output = "Score.output";

    /// <summary>The metadata that lists the sets, joined by <see cref="Separator"/>.</summary>
    public const string SetsKey = "sets";

    /// <summary>No folder's name can hold it.</summary>
    public const char Separator = '/';

    /// <summary>Distances are measured from this many customers.</summary>
    private const int SampleSize = 64;

    /// <summary>Keeps a trait finite where all demands are zero.</summary>
    private const double LeastMeanDemand = 1e-9;

    public static float[] Row(float[] traits, int set, int sets) =>
        [.. traits, .. Enumerable.Range(0, sets).Select(other => other == set ? 1f : 0)];

    public static float[] Traits(Instance instance)
    {
        Loads loads = instance.Loads;
        double[] demands = [.. instance.Customers.Select(customer => (double)loads.Demands[customer] / loads.Capacity)];
        double meanDemand = Math.Max(demands.Average(), LeastMeanDemand);
        double demandVariation = Math.Sqrt(demands.Average(demand => Math.Pow(demand / meanDemand - 1, 2)));
        double tightness = demands.Sum() / Math.Max(1, loads.FewestRoutes);
        var (depotRemoteness, evenness) = Layout(instance);
        double[] traits =
        [
            Math.Log(instance.CustomerCount),
            -Math.Log(meanDemand),
            demandVariation,
            demands.Max(),
            tightness,
            depotRemoteness,
            evenness,
            instance.Split ? 1 : 0,
        ];
        return Array.ConvertAll(traits, trait => (float)trait);
    }

    /// <summary>
    /// The distance to the depot, and to the nearest customer, against that between any two customers.
    /// </summary>
    private static (double DepotRemoteness, double Evenness) Layout(Instance instance)
    {
        int[] customers = [.. instance.Customers];
        int size = Math.Min(customers.Length, SampleSize);
        int[] sample = [.. Enumerable.Range(0, size).Select(index => customers[(long)index * customers.Length / size])];
        double longest = instance.Matrix is null
            ? double.MaxValue
            : new ClosedRoads(instance, instance.Matrix).LongestOpen;

        double spread = Math.Max(
            sample.Average(one => sample.Average(other => Distance(one, other))),
            1 / Limits.Magnitude
        );
        double toDepot = sample.Average(one => Distance(Instance.Depot, one));
        return (toDepot / spread, sample.Average(ToNearest) * Math.Sqrt(customers.Length) / spread);

        double Distance(int from, int to) => Math.Min(instance.Distance(from, to), longest);
        double ToNearest(int one) =>
            customers.Where(other => other != one).Select(other => Distance(one, other)).DefaultIfEmpty().Min();
    }
}
