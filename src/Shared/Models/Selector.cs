using Nlns.Problem;

namespace Nlns.Models;

/// <summary>What a selector sees: an instance's traits, none of which depends on its scale, and a one for the set in question.</summary>
internal static class Selector
{
    public const int TraitCount = 8;
    public const string Input = "Features", Output = "Score.output", SetsKey = "sets";

    /// <summary>No folder's name can hold it.</summary>
    public const char Separator = '/';

    private const int SampleSize = 64;

    public static float[] Row(float[] traits, int set, int sets) => [.. traits, .. Enumerable.Range(0, sets).Select(other => other == set ? 1f : 0)];

    public static float[] Traits(Instance instance)
    {
        int count = instance.CustomerCount;
        double longest = instance.Matrix is null ? double.MaxValue : new ClosedRoads(instance, instance.Matrix).LongestOpen;
        double Distance(int from, int to) => Math.Min(instance.Distance(from, to), longest);
        double[] demands = [.. instance.Cargo.Demands.Skip(1).Select(demand => (double)demand / instance.Cargo.Capacity)];
        int[] sample = [.. Enumerable.Range(0, Math.Min(count, SampleSize)).Select(index => 1 + (int)((long)index * count / Math.Min(count, SampleSize)))];
        double meanDemand = Math.Max(demands.Average(), 1e-9), spread = Math.Max(sample.Average(one => sample.Average(other => Distance(one, other))), 1 / Limits.Magnitude);
        double nearest = sample.Average(one => Enumerable.Range(1, count).Where(other => other != one).Select(other => Distance(one, other)).DefaultIfEmpty().Min());
        double[] traits =
        [
            Math.Log(count), -Math.Log(meanDemand), Math.Sqrt(demands.Average(demand => Math.Pow(demand / meanDemand - 1, 2))), demands.Max(),
            demands.Sum() / Math.Max(1, instance.Cargo.FewestVehicles), sample.Average(one => Distance(0, one)) / spread, nearest * Math.Sqrt(count) / spread, instance.Split ? 1 : 0,
        ];
        return Array.ConvertAll(traits, trait => (float)trait);
    }
}
