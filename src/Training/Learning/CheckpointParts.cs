using System.Runtime.InteropServices;
using Nlns.Data;
using Nlns.Policies;
using Nlns.Routing;

namespace Nlns.Training.Learning;

/// <summary>The parts of a checkpoint as bytes. An array is its length and then its little-endian items.</summary>
internal static class CheckpointParts
{
    public static void WriteArray<T>(this BinaryWriter writer, T[] items)
        where T : struct
    {
        writer.Write7BitEncodedInt(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items.AsSpan()));
    }

    public static T[] ReadArray<T>(this BinaryReader reader)
        where T : struct
    {
        var items = new T[reader.Read7BitEncodedInt()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    public static void WriteNetworks(this BinaryWriter writer, NetworkWeights networks)
    {
        WriteWeights(writer, networks.Policy);
        WriteWeights(writer, networks.Critic);
        writer.Write(networks.Batches);
    }

    public static NetworkWeights ReadNetworks(this BinaryReader reader) =>
        new(Policy: ReadWeights(reader), Critic: ReadWeights(reader), Batches: reader.ReadInt64());

    public static void WriteRoutes(this BinaryWriter writer, RouteSnapshot[] routes, Instance? instance = null)
    {
        writer.Write7BitEncodedInt(routes.Length);
        foreach (RouteSnapshot route in routes)
        {
            writer.WriteArray(route.Customers);
            writer.WriteArray(route.Quantities ?? []);
            if (instance is { IsPlain: false })
                writer.Write7BitEncodedInt(route.Vehicle.Index);
        }
    }

    public static RouteSnapshot[] ReadRoutes(
        this BinaryReader reader,
        Instance instance,
        VehicleType[]? fleetTypes = null
    )
    {
        VehicleType vehicle = VehicleType.Of(instance);
        var routes = new RouteSnapshot[reader.Read7BitEncodedInt()];
        for (int index = 0; index < routes.Length; index++)
        {
            int[] customers = reader.ReadArray<int>();
            long[] quantities = reader.ReadArray<long>();
            if (fleetTypes is not null)
                vehicle = fleetTypes[reader.Read7BitEncodedInt()];
            routes[index] = new RouteSnapshot(vehicle, customers, quantities.Length > 0 ? quantities : null);
        }

        // A fleet may leave out its last customer.
        int last = routes.SelectMany(route => route.Customers).DefaultIfEmpty().Max();
        bool fits = last == instance.NodeCount - 1 || (fleetTypes is not null && last < instance.NodeCount);
        return fits ? routes : throw new InputException("the instances have changed since the checkpoint was written");
    }

    private static void WriteWeights(BinaryWriter writer, Weights weights)
    {
        writer.Write(weights.Count);
        foreach (var (name, tensor) in weights)
        {
            writer.Write(name);
            writer.WriteArray(tensor.Shape);
            writer.WriteArray(tensor.Values);
        }
    }

    private static Weights ReadWeights(BinaryReader reader)
    {
        var weights = new Weights();
        int count = reader.ReadInt32();
        for (int index = 0; index < count; index++)
        {
            string name = reader.ReadString();
            weights[name] = new WeightTensor(Shape: reader.ReadArray<long>(), Values: reader.ReadArray<float>());
        }
        return weights;
    }
}
