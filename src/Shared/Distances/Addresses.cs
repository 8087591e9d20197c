using Nlns.Model;

namespace Nlns.Distances;

/// <summary>Groups the customers that stand at one place: the orders of one address.</summary>
internal sealed class Addresses
{
    private readonly int[] addressOf;
    private readonly int[] starts;
    private readonly int[] orders;

    public Addresses(Instance instance, DistanceData distances)
    {
        int[] firstOrderOf = distances.FollowsCoordinates
            ? ByCoordinates(instance)
            : ByRows(instance, distances.Matrix!);
        FirstOrders = [.. instance.Customers.Where(customer => firstOrderOf[customer] == customer)];
        addressOf = new int[instance.NodeCount];
        for (int address = 0; address < Count; address++)
            addressOf[FirstOrders[address]] = address;

        // A counting sort of the customers by address.
        starts = new int[Count + 1];
        foreach (int customer in instance.Customers)
        {
            addressOf[customer] = addressOf[firstOrderOf[customer]];
            starts[addressOf[customer] + 1]++;
        }
        for (int address = 0; address < Count; address++)
            starts[address + 1] += starts[address];
        orders = new int[instance.CustomerCount];
        int[] next = [.. starts];
        foreach (int customer in instance.Customers)
        {
            orders[next[addressOf[customer]]] = customer;
            next[addressOf[customer]]++;
        }
    }

    public int Count => FirstOrders.Length;

    /// <summary>The lowest-numbered customer of each address.</summary>
    public int[] FirstOrders { get; }

    public bool AnyShared => Count < orders.Length;

    public int Of(int customer) => addressOf[customer];

    /// <summary>All customers at this one's address, itself included, by rising number.</summary>
    public ReadOnlySpan<int> OrdersWith(int customer) => orders.AsSpan(starts[Of(customer)]..starts[Of(customer) + 1]);

    private static int[] ByCoordinates(Instance instance)
    {
        Point[] points = instance.Points!;
        Dictionary<Point, int> firstAt = new(points.Length);
        var firstOrderOf = new int[points.Length];
        foreach (int customer in instance.Customers)
        {
            firstAt.TryAdd(points[customer], customer);
            firstOrderOf[customer] = firstAt[points[customer]];
        }
        return firstOrderOf;
    }

    private static int[] ByRows(Instance instance, DistanceMatrix matrix)
    {
        var firstOrderOf = new int[matrix.Slots.Length];
        foreach (int customer in instance.Customers)
        {
            int first = instance.Customers.First();
            while (matrix.Between(customer, first) != 0)
                first++;
            firstOrderOf[customer] =
                first < customer && matrix.AreAlike(first, customer) ? firstOrderOf[first] : customer;
        }
        return firstOrderOf;
    }
}
