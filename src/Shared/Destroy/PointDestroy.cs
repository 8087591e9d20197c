using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Destroy;

/// <summary>The paper's two destroys (section 3.1): the customers nearest to a random point, or their whole tours.</summary>
internal sealed class PointDestroy(DestroySpec spec) : IDestroy
{
    private const int FewestTours = 2;
    private float[] distances = [];

    public void Choose(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        Span<float> remaining = MeasureFromRandomPoint(solution, rng);
        int count = spec.CountFor(remaining.Length), tours = 0;
        int wantedTours = spec.Kind == DestroyKind.Tour ? Math.Min(FewestTours, solution.RouteCount) : 0;
        while ((removal.Customers.Length < count || tours < wantedTours) && removal.Customers.Length < Math.Min(remaining.Length, DestroySpec.MostRemoved))
        {
            int customer = solution.Customers[TakeNearest(remaining)];
            if (removal.Contains(customer)) continue;
            removal.Add(customer);
            if (spec.Kind != DestroyKind.Tour) continue;
            tours++;
            foreach (int other in solution[solution.SlotsOf(customer)[0]].Customers)
                if (removal.Customers.Length < DestroySpec.MostRemoved) removal.Add(other);
        }
    }

    private static int TakeNearest(Span<float> remaining)
    {
        int nearest = System.Numerics.Tensors.TensorPrimitives.IndexOfMin<float>(remaining);
        remaining[nearest] = float.PositiveInfinity;
        return nearest;
    }

    // Without coordinates a random customer stands in for the point.
    private Span<float> MeasureFromRandomPoint(Solution solution, Rng rng)
    {
        Geometry geometry = solution.Geometry;
        ReadOnlySpan<int> customers = solution.Customers;
        if (distances.Length < customers.Length) distances = new float[customers.Length];
        float x = geometry.Corner.X + geometry.Extent.X * (float)rng.Unit(), y = geometry.Corner.Y + geometry.Extent.Y * (float)rng.Unit();
        int standIn = geometry.Instance.Points is null ? solution.RandomCustomer(rng) : 0;
        for (int index = 0; index < customers.Length; index++)
        {
            float dx = x - geometry.X[customers[index]], dy = y - geometry.Y[customers[index]];
            distances[index] = standIn == 0 ? dx * dx + dy * dy : geometry.Separation(standIn, customers[index]);
        }
        return distances.AsSpan(0, customers.Length);
    }
}
