using System.Numerics.Tensors;
using Nlns.Distances;
using Nlns.Routing;

namespace Nlns.Destroy;

/// <summary>
/// The two destroys of Hottung and Tierney (2020, section 3.1): the customers nearest to a random point, or their
/// whole routes.
/// </summary>
internal sealed class PointDestroy(DestroySpec spec) : IDestroy
{
    /// <summary>One route alone would mostly be rebuilt as it was.</summary>
    private const int FewestRoutes = 2;

    private float[] buffer = [];

    public void Choose(Removal removal, Rng rng)
    {
        Solution solution = removal.Solution;
        Span<float> remoteness = MeasureFromRandomPoint(solution, rng);
        bool takesRoutes = spec.Kind == DestroyKind.Tour;
        int wanted = spec.CountFor(remoteness.Length);
        int most = Math.Min(remoteness.Length, DestroySpec.MostRemoved);
        int routesWanted = takesRoutes ? Math.Min(FewestRoutes, solution.RouteCount) : 0;
        while ((removal.Customers.Length < wanted || routesWanted > 0) && removal.Customers.Length < most)
        {
            int nearest = TensorPrimitives.IndexOfMin<float>(remoteness);
            remoteness[nearest] = float.PositiveInfinity;
            int customer = solution.Customers[nearest];
            if (removal.Contains(customer))
                continue;
            removal.Add(customer);
            if (!takesRoutes)
                continue;
            RemoveRoute(removal, solution[solution.RoutesOf(customer)[0]]);
            routesWanted--;
        }
    }

    private static void RemoveRoute(Removal removal, Route route)
    {
        foreach (int customer in route.Customers)
        {
            if (removal.Customers.Length < DestroySpec.MostRemoved)
                removal.Add(customer);
        }
    }

    /// <summary>For each of the solution's customers, a number that rises with its distance from the point.</summary>
    private Span<float> MeasureFromRandomPoint(Solution solution, Rng rng)
    {
        DistanceData distances = solution.Data.Distances;
        ReadOnlySpan<int> customers = solution.Customers;
        if (buffer.Length < customers.Length)
            buffer = new float[customers.Length];
        float x = distances.Corner.X + distances.Extent.X * (float)rng.Unit();
        float y = distances.Corner.Y + distances.Extent.Y * (float)rng.Unit();

        // Without coordinates a random customer stands in for the point.
        int? standIn = solution.Data.Instance.Points is null ? solution.RandomCustomer(rng) : null;
        for (int index = 0; index < customers.Length; index++)
        {
            int customer = customers[index];
            float dx = x - distances.X[customer];
            float dy = y - distances.Y[customer];
            buffer[index] = standIn is null ? dx * dx + dy * dy : distances.Separation(standIn.Value, customer);
        }
        return buffer.AsSpan(0, customers.Length);
    }
}
