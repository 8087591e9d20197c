using System.Runtime.CompilerServices;

namespace Nlns.Distances;

/// <summary>Each customer's nearest customers, found when first asked for. Threads may ask at once.</summary>
internal sealed class Neighbours(DistanceData distances, Addresses addresses)
{
    /// <summary>Longer lists let a destroy reach more routes, and take more memory.</summary>
    private const int ListLength = 96;

    /// <summary>
    /// A block of flats gets only this many places in a list, or the list would never lead out of it.
    /// </summary>
    private const int OrdersPerAddress = 8;

    private readonly int[]?[] lists = new int[distances.X.Length][];
    private readonly Lazy<NearestSearch> search = new(() => new NearestSearch(distances, addresses.FirstOrders));

    /// <summary>The customer itself, then others by rising distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int[] Of(int customer) => lists[customer] ?? Find(customer);

    [MethodImpl(Hot.Loop)]
    private int[] Find(int customer)
    {
        int perAddress = Math.Max(OrdersPerAddress, ListLength / addresses.Count);
        Span<int> list = stackalloc int[2 * ListLength];

        // Each customer starts at another order of an address, so that all orders are someone's neighbour.
        ReadOnlySpan<int> own = addresses.OrdersWith(customer);
        int count = CopyCyclically(own, own.BinarySearch(customer), list[..perAddress]);
        foreach (int other in search.Value.Find(customer, stackalloc int[ListLength]))
        {
            if (count >= ListLength)
                break;
            if (other != own[0])
                count += CopyCyclically(addresses.OrdersWith(other), customer, list.Slice(count, perAddress));
        }
        int[] found = list[..count].ToArray();
        lists[customer] = found;
        return found;
    }

    private static int CopyCyclically(ReadOnlySpan<int> orders, int start, Span<int> target)
    {
        int count = Math.Min(orders.Length, target.Length);
        for (int index = 0; index < count; index++)
            target[index] = orders[(start + index) % orders.Length];
        return count;
    }
}
