using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nlns.Routing;

namespace Nlns.Destroy;

/// <summary>The customers that a destroy takes out, and the routes that they leave. The solution itself is not touched.</summary>
internal sealed class Removal
{
    private readonly List<int> customers = [], slots = [];
    private bool[] isRemoved = [];

    public Solution Solution { get; private set; } = null!;
    public Span<int> Customers => CollectionsMarshal.AsSpan(customers);
    public ReadOnlySpan<int> Slots => CollectionsMarshal.AsSpan(slots);

    public bool Contains(int node) => isRemoved[node];

    [MethodImpl(Hot.Loop)]
    public void Begin(Solution solution)
    {
        foreach (int customer in Customers) isRemoved[customer] = false;
        if (isRemoved.Length < solution.Geometry.NodeCount) isRemoved = new bool[solution.Geometry.NodeCount];
        customers.Clear();
        slots.Clear();
        Solution = solution;
    }

    /// <summary>Takes a customer out of every route that visits it.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(int customer)
    {
        ReadOnlySpan<int> visiting = Solution.SlotsOf(customer);
        if (isRemoved[customer] || visiting.IsEmpty) return;
        isRemoved[customer] = true;
        customers.Add(customer);
        foreach (int slot in visiting)
            if (!Cuts(slot)) slots.Add(slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Cuts(int slot)
    {
        foreach (int cut in Slots)
            if (cut == slot) return true;
        return false;
    }

    /// <summary>What the solution delivers to a customer. In a region that can be less than a split customer's demand.</summary>
    public long DemandOf(int customer)
    {
        if (!Solution.Geometry.Split) return Solution.Geometry.Demands[customer];
        long demand = 0;
        foreach (int slot in Solution.SlotsOf(customer)) demand += Solution[slot].QuantityAt(Solution[slot].PositionOf(customer));
        return demand;
    }
}
