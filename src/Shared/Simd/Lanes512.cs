using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Nlns.Simd;

/// <summary>AVX-512.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes512(Vector512<float> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<float> lanes = lanes;

    public static int Count => 16;
    public static Lanes512 Indices => new(Vector512<float>.Indices);
    public float this[int lane] => lanes[lane];

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Lanes512(float value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.lanes + right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left.lanes - right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.lanes * right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left.lanes / right.lanes);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Load(ref float source, int offset) => new(Vector512.LoadUnsafe(ref source, (nuint)offset));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Load(ref int source, int offset) =>
        new(Vector512.ConvertToSingle(Vector512.LoadUnsafe(ref source, (nuint)offset)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Gather(ref float table, ref uint indices) =>
        new(
            Vector512.Create(
                Lanes.Gather256(ref table, ref indices),
                Lanes.Gather256(ref table, ref Unsafe.Add(ref indices, 8))
            )
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Gather(ref float table, Lanes512 rows, int rowLength, Lanes512 columns)
    {
        Vector512<int> rowStarts = Vector512.ConvertToInt32Native(rows.lanes) * rowLength;
        Vector512<int> indices = rowStarts + Vector512.ConvertToInt32Native(columns.lanes);
        return Gather(ref table, ref Unsafe.As<Vector512<int>, uint>(ref indices));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Tagged(Lanes512 value, int tag) =>
        new(((value.lanes.AsInt32() & Vector512.Create(-Lanes.Tags)) | Vector512.Create(tag)).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Lookup(ref float table, Lanes512 tagged)
    {
        Vector512<int> tags = tagged.lanes.AsInt32() & Vector512.Create(Lanes.Tags - 1);
        return new(Vector512.ShuffleNative(Vector512.LoadUnsafe(ref table), tags));
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        new(Vector512.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Min(Lanes512 left, Lanes512 right) => new(Vector512.MinNative(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.MaxNative(left.lanes, right.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Abs(Lanes512 value) => new(Vector512.Abs(value.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 Sqrt(Lanes512 value) => new(Vector512.Sqrt(value.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 IfLess(Lanes512 left, Lanes512 right, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512 IfEqual(Lanes512 left, Lanes512 right, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    [MethodImpl(AggressiveInlining)]
    public static uint LessBits(Lanes512 left, Lanes512 right) =>
        (uint)Vector512.LessThan(left.lanes, right.lanes).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public void Store(ref float target, int offset) => lanes.StoreUnsafe(ref target, (nuint)offset);

    [MethodImpl(AggressiveInlining)]
    public float Sum() => Vector512.Sum(lanes);

    [MethodImpl(AggressiveInlining)]
    public float Least() => new Lanes256(Vector256.MinNative(lanes.GetLower(), lanes.GetUpper())).Least();
}
