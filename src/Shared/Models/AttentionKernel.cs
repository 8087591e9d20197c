using System.Numerics;
using System.Numerics.Tensors;
using Nlns.Repair;
using Nlns.Simd;
using static Nlns.Models.AttentionNetwork;

namespace Nlns.Models;

/// <summary>
/// The attention network on vectors. A link changes at most two open rows, so each row's embedding and its product
/// with W are kept until the row differs, and the closed rows, all zero, are computed once and counted.
/// </summary>
internal sealed class AttentionKernel<V> : IPolicy where V : struct, ILanes<V>
{
    private readonly Layer embed1, embed2, origin1, origin2, query1, query2;
    private readonly AlignedFloats attendEnd, attendOrigin, attendScore, score;
    private readonly AlignedFloats input = new(RowWidth), zeros = new(Width), hidden = new(Width), query = new(Width), originAndContext = new(2 * Width);
    private readonly List<Embedded> cache = [];
    private readonly Embedded closed = new();
    private Vector4[] rows = [];
    private float[] attention = [];

    private sealed class Embedded
    {
        public Vector4 Row { get; set; } = Vector4.NaN;
        public AlignedFloats Embedding { get; } = new(Width);
        public AlignedFloats Key { get; } = new(Width);
    }

    public AttentionKernel(Weights weights)
    {
        (embed1, embed2, origin1, origin2) = (weights.Layer("embed1"), weights.Layer("embed2"), weights.Layer("origin1"), weights.Layer("origin2"));
        (query1, query2, score) = (weights.Layer("query1"), weights.Layer("query2"), weights.Pinned("score"));
        (attendEnd, attendOrigin, attendScore) = (weights.Pinned("attendEnd.weight"), weights.Pinned("attendOrigin.weight"), weights.Pinned("attendScore"));
        Refresh(closed, Vector4.Zero);
    }

    public int BatchSize => 1;

    public void Score(ReadOnlySpan<Decision> decisions)
    {
        foreach (Decision decision in decisions)
        {
            OpenEnds ends = decision.Problem.Ends;
            if (rows.Length < ends.Count) rows = new Vector4[ends.Stride];
            for (int end = 0; end < ends.Count; end++) rows[end] = AttentionFeatures.Row(decision.Problem, end);
            Score(rows.AsSpan(0, ends.Count), ends.Ids, ends.FirstCount - ends.Count, rows[decision.Problem.Origin], decision.Logits);
        }
    }

    /// <summary>A row is cached under its id, which must be unique among the rows.</summary>
    public void Score(ReadOnlySpan<Vector4> open, ReadOnlySpan<int> ids, int closedRows, Vector4 origin, Span<float> logits)
    {
        for (int end = 0; end < open.Length; end++)
        {
            while (cache.Count <= ids[end]) cache.Add(new());
            Refresh(cache[ids[end]], open[end]);
        }
        Embed(origin, origin1, origin2, originAndContext);
        Attend(ids[..open.Length], closedRows);
        Apply(query1, originAndContext, hidden);
        Dense<V>.Rectify(ref hidden[0]);
        Apply(query2, hidden, query);
        Dense<V>.Rectify(ref query[0]);
        for (int end = 0; end < open.Length; end++) logits[end] = Dense<V>.TanhScore(ref cache[ids[end]].Embedding[0], ref query[0], ref score[0]);
    }

    private void Attend(ReadOnlySpan<int> ids, int closedRows)
    {
        if (attention.Length <= ids.Length) attention = new float[2 * ids.Length];
        Span<float> shares = attention.AsSpan(0, ids.Length + 1), context = originAndContext.Span[Width..];
        Dense<V>.MultiplyAdd(ref originAndContext[0], Width, ref attendOrigin[0], ref zeros[0], ref hidden[0]);
        for (int end = 0; end < ids.Length; end++) shares[end] = Dense<V>.TanhScore(ref cache[ids[end]].Key[0], ref hidden[0], ref attendScore[0]);
        shares[^1] = Dense<V>.TanhScore(ref closed.Key[0], ref hidden[0], ref attendScore[0]) + MathF.Log(closedRows);

        float highest = TensorPrimitives.Max(shares), total = 0;
        foreach (ref float share in shares) total += share = MathF.Exp(share - highest);
        TensorPrimitives.Multiply(closed.Embedding.Span, shares[^1] / total, context);
        for (int end = 0; end < ids.Length; end++) TensorPrimitives.MultiplyAdd(cache[ids[end]].Embedding.Span, shares[end] / total, context, context);
    }

    private void Refresh(Embedded entry, Vector4 row)
    {
        if (entry.Row == row) return;
        entry.Row = row;
        Embed(row, embed1, embed2, entry.Embedding);
        Dense<V>.MultiplyAdd(ref entry.Embedding[0], Width, ref attendEnd[0], ref zeros[0], ref entry.Key[0]);
    }

    private void Embed(Vector4 row, Layer first, Layer second, AlignedFloats output)
    {
        row.CopyTo(input.Span);
        Apply(first, input, hidden);
        Dense<V>.Rectify(ref hidden[0]);
        Apply(second, hidden, output);
    }

    private static void Apply(Layer layer, AlignedFloats inputs, AlignedFloats output) =>
        Dense<V>.MultiplyAdd(ref inputs[0], inputs.Length, ref layer.Weight[0], ref layer.Bias[0], ref output[0]);
}
