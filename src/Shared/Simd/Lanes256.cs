using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nlns.Simd;

/// <summary>AVX2.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes256(Vector256<float> lanes) : ILanes<Lanes256>
{
    private readonly Vector256<float> lanes = lanes;

    public static int Count => 8;
    public static Lanes256 Indices => new(Vector256<float>.Indices);
    public float this[int lane] => lanes[lane];

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes256(float value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left.lanes + right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left.lanes - right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left.lanes * right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left.lanes / right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Load(ref float source, int offset) => new(Vector256.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Load(ref int source, int offset) =>
        new(Vector256.ConvertToSingle(Vector256.LoadUnsafe(ref source, (nuint)offset)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Gather(ref float table, ref uint indices) => new(Lanes.Gather256(ref table, ref indices));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Gather(ref float table, Lanes256 rows, int rowLength, Lanes256 columns)
    {
        Vector256<int> rowStarts = Vector256.ConvertToInt32Native(rows.lanes) * rowLength;
        Vector256<int> indices = rowStarts + Vector256.ConvertToInt32Native(columns.lanes);
        return Gather(ref table, ref Unsafe.As<Vector256<int>, uint>(ref indices));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Tagged(Lanes256 value, int tag) =>
        new(((value.lanes.AsInt32() & Vector256.Create(-Lanes.Tags)) | Vector256.Create(tag)).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Lookup(ref float table, Lanes256 tagged)
    {
        // The table fills two vectors.
        Vector256<int> tags = tagged.lanes.AsInt32() & Vector256.Create(Lanes.Tags - 1);
        Vector256<int> places = tags & Vector256.Create(Count - 1);
        Vector256<float> low = Vector256.ShuffleNative(Vector256.LoadUnsafe(ref table), places);
        Vector256<float> high = Vector256.ShuffleNative(Vector256.LoadUnsafe(ref table, (nuint)Count), places);
        return new(Vector256.ConditionalSelect(Vector256.Equals(tags, places).AsSingle(), low, high));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 MultiplyAdd(Lanes256 left, Lanes256 right, Lanes256 addend) =>
        new(Vector256.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Min(Lanes256 left, Lanes256 right) => new(Vector256.MinNative(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Max(Lanes256 left, Lanes256 right) => new(Vector256.MaxNative(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Abs(Lanes256 value) => new(Vector256.Abs(value.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 Sqrt(Lanes256 value) => new(Vector256.Sqrt(value.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 IfLess(Lanes256 left, Lanes256 right, Lanes256 then, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256 IfEqual(Lanes256 left, Lanes256 right, Lanes256 then, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.Equals(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(AggressiveInlining)]
    public static uint LessBits(Lanes256 left, Lanes256 right) =>
        Vector256.LessThan(left.lanes, right.lanes).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public void Store(ref float target, int offset) => lanes.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public float Sum() => Vector256.Sum(lanes);

    [MethodImpl(AggressiveInlining)]
    public float Least() => new Lanes128(Vector128.MinNative(lanes.GetLower(), lanes.GetUpper())).Least();
}
