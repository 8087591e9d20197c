using System.Numerics;
using System.Numerics.Tensors;
using Nlns.Repair;
using Nlns.Simd;
using static Nlns.Models.AttentionNetwork;

namespace Nlns.Models;

/// <summary>
/// The attention network on vectors. A link changes at most two open rows, so what depends on a row alone is kept
/// until the row differs, and the closed rows, all zero, are computed once and counted.
/// </summary>
internal sealed class AttentionKernel<V> : IPolicy where V : struct, ILanes<V>
{
    private readonly Layer query1, query2;
    private readonly AlignedFloats attendScore, score;
    private readonly AlignedFloats input = new(RowWidth), hidden = new(Width), context = new(Width), query = new(Width);
    private readonly RowMemo endMemo, originMemo;
    private readonly List<End> ends = [];
    private readonly End closed = new();
    private Vector4[] rows = [];
    private float[] attention = [];

    private sealed class End
    {
        public Vector4 Row { get; set; } = Vector4.NaN;

        /// <summary>The embedding, then its product with W.</summary>
        public AlignedFloats Values { get; } = new(2 * Width);
    }

    public AttentionKernel(Weights weights)
    {
        (query1, query2) = (weights.Layer("query1"), weights.Layer("query2"));
        (attendScore, score) = (weights.Pinned("attendScore"), weights.Pinned("score"));
        Layer embed2 = weights.Layer("embed2"), origin2 = weights.Layer("origin2");
        endMemo = Memo(weights.Layer("embed1"), embed2, Fold(embed2, new(weights.Pinned("attendEnd.weight"), new(Width))));

        // An origin contributes twice: to the attention, and to the query's first layer.
        originMemo = Memo(weights.Layer("origin1"), Fold(origin2, new(weights.Pinned("attendOrigin.weight"), new(Width))), Fold(origin2, query1));
        Refresh(closed, Vector4.Zero);
    }

    public int BatchSize => 1;

    public void Score(ReadOnlySpan<Decision> decisions)
    {
        foreach (Decision decision in decisions)
        {
            OpenEnds open = decision.Problem.Ends;
            if (rows.Length < open.Count) rows = new Vector4[open.Stride];
            for (int end = 0; end < open.Count; end++) rows[end] = AttentionFeatures.Row(decision.Problem, end);
            Score(rows.AsSpan(0, open.Count), open.Ids, open.FirstCount - open.Count, rows[decision.Problem.Origin], decision.Logits);
        }
    }

    /// <summary>A row is kept under its id, which must be unique among the rows.</summary>
    public void Score(ReadOnlySpan<Vector4> open, ReadOnlySpan<int> ids, int closedRows, Vector4 origin, Span<float> logits)
    {
        for (int end = 0; end < open.Length; end++)
        {
            while (ends.Count <= ids[end]) ends.Add(new());
            Refresh(ends[ids[end]], open[end]);
        }
        Span<float> fromOrigin = originMemo[origin];
        Attend(ids[..open.Length], closedRows, ref fromOrigin[0]);
        Dense<V>.MultiplyAdd(ref context[0], Width, ref query1.Weight[Width * Width], ref fromOrigin[Width], ref hidden[0]);
        Dense<V>.Rectify(ref hidden[0]);
        Apply(query2, hidden, ref query[0]);
        Dense<V>.Rectify(ref query[0]);
        for (int end = 0; end < open.Length; end++) logits[end] = Dense<V>.TanhScore(ref ends[ids[end]].Values[0], ref query[0], ref score[0]);
    }

    private void Attend(ReadOnlySpan<int> ids, int closedRows, ref float key)
    {
        if (attention.Length <= ids.Length) attention = new float[2 * ids.Length];
        Span<float> shares = attention.AsSpan(0, ids.Length + 1);
        for (int end = 0; end < ids.Length; end++) shares[end] = Dense<V>.TanhScore(ref ends[ids[end]].Values[Width], ref key, ref attendScore[0]);
        shares[^1] = Dense<V>.TanhScore(ref closed.Values[Width], ref key, ref attendScore[0]) + MathF.Log(closedRows);

        float highest = TensorPrimitives.Max(shares), total = 0;
        foreach (ref float share in shares) total += share = MathF.Exp(share - highest);
        context.Span.Clear();
        for (int end = 0; end < shares.Length; end++) Dense<V>.AddScaled(ref (end < ids.Length ? ends[ids[end]] : closed).Values[0], shares[end] / total, ref context[0]);
    }

    private void Refresh(End end, Vector4 row)
    {
        if (end.Row == row) return;
        end.Row = row;
        endMemo[row].CopyTo(end.Values.Span);
    }

    private RowMemo Memo(Layer first, Layer left, Layer right) => new(2 * Width, (row, values) =>
    {
        row.CopyTo(input.Span);
        Apply(first, input, ref hidden[0]);
        Dense<V>.Rectify(ref hidden[0]);
        Apply(left, hidden, ref values[0]);
        Apply(right, hidden, ref values[Width]);
    });

    // Two linear layers as one, which then reads the ReLU's mostly zero units.
    private static Layer Fold(Layer inner, Layer outer)
    {
        Layer folded = new(new(Width * Width), new(Width));
        AlignedFloats zeros = new(Width);
        for (int row = 0; row < Width; row++) Dense<V>.MultiplyAdd(ref inner.Weight[row * Width], Width, ref outer.Weight[0], ref zeros[0], ref folded.Weight[row * Width]);
        Apply(outer, inner.Bias, ref folded.Bias[0]);
        return folded;
    }

    private static void Apply(Layer layer, AlignedFloats inputs, ref float output) =>
        Dense<V>.MultiplyAdd(ref inputs[0], inputs.Length, ref layer.Weight[0], ref layer.Bias[0], ref output);
}
