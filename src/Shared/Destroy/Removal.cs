using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Routing;

namespace Nlns.Destroy;

/// <summary>
/// The customers that a destroy takes out, and the routes that it cuts. The solution itself is not touched.
/// </summary>
internal sealed class Removal
{
    /// <summary>Strings remove up to four times their mean.</summary>
    public const int MostCustomers = 4 * DestroySpec.MostRemoved;

    private readonly List<int> customers = [];
    private readonly List<int> cutRoutes = [];
    private bool[] isRemoved = [];

    public Solution Solution { get; private set; } = null!;
    public Span<int> Customers => CollectionsMarshal.AsSpan(customers);

    /// <summary>The indices of the routes that lose a customer.</summary>
    public ReadOnlySpan<int> CutRoutes => CollectionsMarshal.AsSpan(cutRoutes);

    /// <summary>The customer that the destroy is around. In a fleet it may be unserved.</summary>
    public int Seed { get; set; }

    /// <summary>A random customer to destroy around.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DrawSeed(Rng rng)
    {
        bool seeksWanted = Solution.Wanted.Count > 0 && rng.Chance(Solution.Data.Settings.WantedSeedChance);
        Seed = seeksWanted ? Solution.Wanted[rng.Below(Solution.Wanted.Count)] : Solution.RandomCustomer(rng);
        return Seed;
    }

    public bool Contains(int node) => isRemoved[node];

    [MethodImpl(Hot.Loop)]
    public void Begin(Solution solution)
    {
        foreach (int customer in Customers)
            isRemoved[customer] = false;
        if (isRemoved.Length < solution.Data.NodeCount)
            isRemoved = new bool[solution.Data.NodeCount];
        customers.Clear();
        cutRoutes.Clear();
        Solution = solution;
    }

    /// <summary>
    /// Takes a customer out of every route that visits it. One outside the solution's region is ignored.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Add(int customer)
    {
        ReadOnlySpan<int> visiting = Solution.RoutesOf(customer);
        if (isRemoved[customer] || visiting.IsEmpty)
            return;
        isRemoved[customer] = true;
        customers.Add(customer);
        foreach (int route in visiting)
        {
            if (!Cuts(route))
                cutRoutes.Add(route);
        }
    }

    /// <summary>Leaves the nodes from this one on in their routes after all.</summary>
    public void SpareFrom(int firstSpared)
    {
        Span<int> chosen = stackalloc int[customers.Count];
        Customers.CopyTo(chosen);
        Begin(Solution);
        foreach (int customer in chosen)
        {
            if (customer < firstSpared)
                Add(customer);
        }
    }

    // On so few routes a plain loop beats the library's vector search.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Cuts(int route)
    {
        foreach (int cut in CutRoutes)
        {
            if (cut == route)
                return true;
        }
        return false;
    }

    /// <summary>A route that visits the customer and has not been cut, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Route? UncutRouteOf(int customer) =>
        Solution.RoutesOf(customer) is [int index, ..] && !Cuts(index) ? Solution[index] : null;

    /// <summary>What the solution delivers to a customer. In a region that can be a part of a split demand.</summary>
    public long DemandOf(int customer)
    {
        if (!Solution.Data.Split)
            return Solution.Data.Demands[customer];
        long demand = 0;
        foreach (int index in Solution.RoutesOf(customer))
        {
            Route route = Solution[index];
            demand += route.QuantityAt(route.PositionOf(customer));
        }
        return demand;
    }
}
