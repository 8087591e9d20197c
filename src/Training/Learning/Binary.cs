using System.Runtime.InteropServices;
using Nlns.Models;
using Nlns.Routing;

namespace Nlns.Training.Learning;

/// <summary>The pieces of a checkpoint. An array is its length and then its little-endian items.</summary>
internal static class Binary
{
    public static void WriteArray<T>(this BinaryWriter writer, T[] items) where T : struct
    {
        writer.Write7BitEncodedInt(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items.AsSpan()));
    }

    public static T[] ReadArray<T>(this BinaryReader reader) where T : struct
    {
        var items = new T[reader.Read7BitEncodedInt()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    public static void WriteWeights(this BinaryWriter writer, Weights weights)
    {
        writer.Write(weights.Count);
        foreach (var (name, tensor) in weights)
        {
            writer.Write(name);
            writer.WriteArray(tensor.Shape);
            writer.WriteArray(tensor.Values);
        }
    }

    public static Weights ReadWeights(this BinaryReader reader)
    {
        var weights = new Weights();
        for (int count = reader.ReadInt32(); count > 0; count--) weights[reader.ReadString()] = new(reader.ReadArray<long>(), reader.ReadArray<float>());
        return weights;
    }

    public static void WriteTours(this BinaryWriter writer, Tour[] tours)
    {
        writer.Write7BitEncodedInt(tours.Length);
        foreach (Tour tour in tours)
        {
            writer.WriteArray(tour.Customers);
            writer.WriteArray(tour.Quantities ?? []);
        }
    }

    public static Tour[] ReadTours(this BinaryReader reader, Instance instance)
    {
        Tour[] tours = [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => new Tour(reader.ReadArray<int>(), reader.ReadArray<long>() is [_, ..] quantities ? quantities : null))];
        return tours.Max(tour => tour.Customers.Max()) == instance.CustomerCount ? tours : throw new InputException("the instances have changed since the checkpoint was written");
    }
}
