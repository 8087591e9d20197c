using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>Combines the routes of two solutions.</summary>
internal static class Crossover
{
    private static readonly double MostShare = Knob.Get("XSHARE", 0.5);

    /// <summary>
    /// Some neighbouring tours of the donor, and the receiver's tours less what those deliver.
    /// The stubs that this leaves are feasible, and the annealing that follows absorbs them.
    /// </summary>
    public static Tour[] Graft(Geometry geometry, Tour[] donor, Tour[] receiver, Rng rng)
    {
        int centre = rng.Between(1, geometry.NodeCount - 1), count = rng.Between(1, Math.Max(1, (int)(donor.Length * MostShare)));
        Tour[] grafted = [.. donor.OrderBy(tour => tour.Customers.Average(customer => geometry.Separation(centre, customer))).Take(count)];
        var delivered = new long?[geometry.NodeCount];
        foreach (Tour tour in grafted)
            foreach (var (customer, quantity) in Visits(geometry, tour)) delivered[customer] = (delivered[customer] ?? 0) + quantity;

        List<Tour> child = [.. grafted];
        foreach (Tour tour in receiver)
        {
            List<(int Customer, long Quantity)> kept = [];
            foreach (var (customer, quantity) in Visits(geometry, tour))
            {
                long covered = Math.Min(quantity, delivered[customer] ?? 0);
                if (delivered[customer] is null || covered < quantity) kept.Add((customer, quantity - covered));
                delivered[customer] -= covered;
            }
            if (kept.Count > 0) child.Add(new([.. kept.Select(visit => visit.Customer)], geometry.Split ? [.. kept.Select(visit => visit.Quantity)] : null));
        }
        return Fleet.Fit(geometry, [.. child]);
    }

    private static IEnumerable<(int Customer, long Quantity)> Visits(Geometry geometry, Tour tour) =>
        tour.Customers.Select((customer, index) => (customer, tour.Quantities?[index] ?? geometry.Demands[customer]));
}
