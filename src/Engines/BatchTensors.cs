namespace Nlns.Engines;

/// <summary>
/// The inputs and the output of one call, as docs/onnx-contract.md defines them. They live on the host and each run
/// copies them, so none can be stale on a GPU.
/// </summary>
internal sealed class BatchTensors(int rowWidth)
{
    public int RowWidth => rowWidth;
    public int Decisions { get; private set; }
    public int Ends { get; private set; }
    public float[] Rows { get; private set; } = [];
    public float[] Origins { get; private set; } = [];
    public float[] Mask { get; private set; } = [];
    public float[] Logits { get; private set; } = [];

    /// <summary>Sets the shape, and makes every row padding.</summary>
    public void Reset(int decisions, int ends)
    {
        Decisions = decisions;
        Ends = ends;
        int cells = decisions * ends;
        if (Logits.Length < cells)
        {
            Logits = new float[2 * cells];
            Mask = new float[2 * cells];
            Rows = new float[2 * cells * rowWidth];
        }
        if (Origins.Length < decisions * rowWidth)
            Origins = new float[2 * decisions * rowWidth];
        Rows.AsSpan(0, cells * rowWidth).Clear();
        Mask.AsSpan(0, cells).Clear();
    }

    public Span<float> Row(int decision, int end) => Rows.AsSpan((decision * Ends + end) * rowWidth, rowWidth);

    /// <summary>Marks a decision's first rows as real, and copies its origin's row.</summary>
    public void Finish(int decision, int realRows, int origin)
    {
        Mask.AsSpan(decision * Ends, realRows).Fill(1);
        Row(decision, origin).CopyTo(Origins.AsSpan(decision * rowWidth));
    }

    public ReadOnlySpan<float> LogitsOf(int decision, int count) => Logits.AsSpan(decision * Ends, count);
}
