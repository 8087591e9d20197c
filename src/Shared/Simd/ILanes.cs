namespace Nlns.Simd;

/// <summary>
/// A vector of floats. Kernels are generic in it, so one loop compiles for every width. Loads and stores are unchecked.
/// </summary>
internal interface ILanes<V>
    where V : struct, ILanes<V>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2 and so on.</summary>
    static abstract V Indices { get; }

    float this[int lane] { get; }

    static abstract implicit operator V(float value);

    static abstract V operator +(V left, V right);

    static abstract V operator -(V left, V right);

    static abstract V operator *(V left, V right);

    static abstract V operator /(V left, V right);

    static abstract V Load(ref float source, int offset);
    static abstract V Load(ref int source, int offset);

    /// <summary>
    /// The table's entries at consecutive indices. Single loads match a gather instruction where that is fast, and many
    /// processors have a slow one.
    /// </summary>
    static abstract V Gather(ref float table, ref uint indices);

    /// <summary>Each lane's entry of a table that is stored row by row.</summary>
    static abstract V Gather(ref float table, V rows, int rowLength, V columns);

    /// <summary>The value with a number below <see cref="Lanes.Tags"/> in its lowest bits.</summary>
    static abstract V Tagged(V value, int tag);

    /// <summary>The entry for each lane's tag, in a table of <see cref="Lanes.Tags"/> entries.</summary>
    static abstract V Lookup(ref float table, V tagged);

    static abstract V MultiplyAdd(V left, V right, V addend);
    static abstract V Min(V left, V right);
    static abstract V Max(V left, V right);
    static abstract V Abs(V value);
    static abstract V Sqrt(V value);
    static abstract V IfLess(V left, V right, V then, V otherwise);
    static abstract V IfEqual(V left, V right, V then, V otherwise);

    /// <summary>A bit for each lane in which <paramref name="left"/> is the smaller.</summary>
    static abstract uint LessBits(V left, V right);

    void Store(ref float target, int offset);
    float Sum();
    float Least();
}
