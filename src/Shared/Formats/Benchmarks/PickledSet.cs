using Nlns.Formats.Instances;
using Nlns.Model;

namespace Nlns.Formats.Benchmarks;

/// <summary>The test sets of Kool et al. (2019): a list of (depot, customers, demands, capacity).</summary>
internal static class PickledSet
{
    private const int Parts = 4;

    public static IEnumerable<RawInstance> Parse(byte[] bytes)
    {
        if (new Unpickler(bytes).Load() is not List<object?> { Count: > 0 } set)
            throw new InputException("the pickle is not a list of instances");

        // A pickle can repeat one list by reference, and so describe far more than it holds.
        long customersLeft = Math.Max(bytes.Length, 10L * Limits.Customers);
        foreach (var (index, item) in set.Index())
        {
            RawInstance instance = ToInstance(item, index);
            customersLeft -= instance.Demands.Length - 1;
            if (customersLeft < 0)
                throw new InputException("the set repeats its data into more customers than the limit");
            yield return instance;
        }
    }

    private static RawInstance ToInstance(object? item, int index)
    {
        var entry = item as List<object?>;
        if (
            entry is not [var depot, List<object?> places, List<object?> demands, var capacity, ..]
            || places.Count != demands.Count
        )
        {
            throw new InputException($"instance {index} is not (depot, customers, a demand for each, capacity)");
        }

        if (entry.Count > Parts)
        {
            throw new InputException(
                $"instance {index} has {entry.Count} parts; constraints beyond the capacity are not supported"
            );
        }

        decimal[] amounts = [0, .. demands.Select(demand => (decimal)Number(demand, index))];
        Point[] points = [.. places.Prepend(depot).Select(place => PointOf(place, index))];
        return new RawInstance(amounts, points, Metric.Exact) { Capacity = (decimal)Number(capacity, index) };
    }

    private static Point PointOf(object? place, int index) =>
        place is List<object?> and [var x, var y]
            ? new Point(Number(x, index), Number(y, index))
            : throw new InputException($"instance {index} has a place that is not [x, y]");

    private static double Number(object? value, int index) =>
        value switch
        {
            long whole => whole,
            double real when Math.Abs(real) <= Limits.Magnitude => real,
            _ => throw new InputException(
                $"instance {index} has a value that is not a number within ±{Limits.Magnitude:0e0}"
            ),
        };
}
