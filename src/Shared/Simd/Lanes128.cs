using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nlns.Simd;

/// <summary>Arm NEON and SSE.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes128(Vector128<float> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<float> lanes = lanes;

    public static int Count => 4;
    public static Lanes128 Indices => new(Vector128<float>.Indices);
    public float this[int lane] => lanes[lane];

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes128(float value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left.lanes + right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator -(Lanes128 left, Lanes128 right) => new(left.lanes - right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left.lanes * right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left.lanes / right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Load(ref float source, int offset) => new(Vector128.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Load(ref int source, int offset) =>
        new(Vector128.ConvertToSingle(Vector128.LoadUnsafe(ref source, (nuint)offset)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Gather(ref float table, ref uint indices) => new(Lanes.Gather128(ref table, ref indices));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Gather(ref float table, Lanes128 rows, int rowLength, Lanes128 columns)
    {
        Vector128<int> rowStarts = Vector128.ConvertToInt32Native(rows.lanes) * rowLength;
        Vector128<int> indices = rowStarts + Vector128.ConvertToInt32Native(columns.lanes);
        return Gather(ref table, ref Unsafe.As<Vector128<int>, uint>(ref indices));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Tagged(Lanes128 value, int tag) =>
        new(((value.lanes.AsInt32() & Vector128.Create(-Lanes.Tags)) | Vector128.Create(tag)).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Lookup(ref float table, Lanes128 tagged) =>
        new(
            Vector128.Create(
                Unsafe.Add(ref table, Lanes.TagOf(tagged.lanes[0])),
                Unsafe.Add(ref table, Lanes.TagOf(tagged.lanes[1])),
                Unsafe.Add(ref table, Lanes.TagOf(tagged.lanes[2])),
                Unsafe.Add(ref table, Lanes.TagOf(tagged.lanes[3]))
            )
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MultiplyAdd(Lanes128 left, Lanes128 right, Lanes128 addend) =>
        new(Vector128.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Min(Lanes128 left, Lanes128 right) => new(Vector128.MinNative(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Max(Lanes128 left, Lanes128 right) => new(Vector128.MaxNative(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Abs(Lanes128 value) => new(Vector128.Abs(value.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 Sqrt(Lanes128 value) => new(Vector128.Sqrt(value.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 IfLess(Lanes128 left, Lanes128 right, Lanes128 then, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128 IfEqual(Lanes128 left, Lanes128 right, Lanes128 then, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.Equals(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(AggressiveInlining)]
    public static uint LessBits(Lanes128 left, Lanes128 right) =>
        Vector128.LessThan(left.lanes, right.lanes).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public void Store(ref float target, int offset) => lanes.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public float Sum() => Vector128.Sum(lanes);

    [MethodImpl(AggressiveInlining)]
    public float Least()
    {
        var pairs = Vector128.MinNative(lanes, Vector128.Shuffle(lanes, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MinNative(pairs, Vector128.Shuffle(pairs, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }
}
