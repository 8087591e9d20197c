using Nlns.Problem;
using Nlns.Routing;

namespace Nlns.Search;

/// <summary>Cuts a solution into groups of neighbouring tours that threads can change independently.</summary>
internal static class Regions
{
    /// <summary>Halves again and again along the bisector of two random customers, which needs no coordinates.</summary>
    public static IEnumerable<Tour[]> Cut(Geometry geometry, Tour[] tours, int count, Rng rng)
    {
        if (count == 1) return [tours];
        int one = rng.Pick(rng.Pick(tours).Customers), other = rng.Pick(rng.Pick(tours).Customers), nearCount = count / 2;
        Tour[] sorted = [.. tours.OrderBy(tour => tour.Customers.Average(customer => geometry.Separation(customer, one) - geometry.Separation(customer, other)))];
        long wanted = (long)tours.Sum(tour => tour.Customers.Length) * nearCount / count, seen = 0;
        int middle = Math.Clamp(sorted.TakeWhile(tour => (seen += tour.Customers.Length) - tour.Customers.Length / 2 <= wanted).Count(), nearCount, tours.Length - (count - nearCount));
        return [.. Cut(geometry, sorted[..middle], nearCount, rng), .. Cut(geometry, sorted[middle..], count - nearCount, rng)];
    }
}
