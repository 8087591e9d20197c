using System.Numerics;
using System.Numerics.Tensors;
using Nlns.Repair;
using Nlns.Repair.Plain.Links;
using Nlns.Simd;
using static Nlns.Policies.AttentionNetwork;

namespace Nlns.Policies;

/// <summary>
/// The attention network on vectors. A link changes at most two open rows, so what depends on a row alone is kept
/// until the row differs, and the closed rows, all zero, are computed once and counted.
/// </summary>
internal sealed class AttentionKernel<V> : IPolicy
    where V : struct, ILanes<V>
{
    private readonly Layer query1;
    private readonly Layer query2;
    private readonly AlignedFloats attendScore;
    private readonly AlignedFloats score;
    private readonly RowCache endCache;
    private readonly RowCache originCache;
    private readonly List<Embedding> embeddings = [];
    private readonly Embedding closed = new();

    // Scratch space.
    private readonly AlignedFloats input = new(RowWidth);
    private readonly AlignedFloats hidden = new(Width);
    private readonly AlignedFloats context = new(Width);
    private readonly AlignedFloats query = new(Width);
    private Vector4[] rows = [];
    private float[] attention = [];

    public AttentionKernel(Weights weights)
    {
        query1 = weights.Layer("query1");
        query2 = weights.Layer("query2");
        attendScore = weights.Aligned("attendScore");
        score = weights.Aligned("score");

        Layer embed2 = weights.Layer("embed2");
        var attendEnd = new Layer(weights.Aligned("attendEnd.weight"), new AlignedFloats(Width));
        endCache = CacheOf(weights.Layer("embed1"), embed2, Compose(embed2, attendEnd));

        // An origin contributes twice: to the attention, and to the query's first layer.
        Layer origin2 = weights.Layer("origin2");
        var attendOrigin = new Layer(weights.Aligned("attendOrigin.weight"), new AlignedFloats(Width));
        originCache = CacheOf(weights.Layer("origin1"), Compose(origin2, attendOrigin), Compose(origin2, query1));
        Refresh(closed, Vector4.Zero);
    }

    public int BatchSize => 1;

    public void Score(ReadOnlySpan<Decision> decisions)
    {
        foreach (Decision decision in decisions)
        {
            RepairProblem problem = UndirectedDecision.ProblemOf(decision);
            OpenEnds ends = problem.Ends;
            if (rows.Length < ends.Count)
                rows = new Vector4[ends.Stride];
            for (int end = 0; end < ends.Count; end++)
                rows[end] = AttentionFeatures.Row(problem, end);
            int closedRows = ends.InitialCount - ends.Count;
            Score(rows.AsSpan(0, ends.Count), ends.Ids, closedRows, rows[problem.Origin], decision.Logits);
        }
    }

    /// <summary>A row is kept under its id, which must be unique among the rows.</summary>
    public void Score(
        ReadOnlySpan<Vector4> open,
        ReadOnlySpan<int> ids,
        int closedRows,
        Vector4 origin,
        Span<float> logits
    )
    {
        for (int end = 0; end < open.Length; end++)
        {
            while (embeddings.Count <= ids[end])
                embeddings.Add(new Embedding());
            Refresh(embeddings[ids[end]], open[end]);
        }
        Span<float> fromOrigin = originCache[origin];
        ComputeContext(ids[..open.Length], closedRows, ref fromOrigin[0]);

        // The second half of the first layer's matrix reads the context.
        Dense<V>.MultiplyAdd(
            ref context[0],
            Width,
            ref query1.Weight[Width * Width],
            ref fromOrigin[Width],
            ref hidden[0]
        );
        Dense<V>.Relu(ref hidden[0]);
        Apply(query2, hidden, ref query[0]);
        Dense<V>.Relu(ref query[0]);
        for (int end = 0; end < open.Length; end++)
            logits[end] = Dense<V>.TanhScore(ref embeddings[ids[end]].Values[0], ref query[0], ref score[0]);
    }

    // Two linear layers as one, which then reads the mostly zero units of a ReLU.
    private static Layer Compose(Layer inner, Layer outer)
    {
        var composed = new Layer(new AlignedFloats(Width * Width), new AlignedFloats(Width));
        var zeros = new AlignedFloats(Width);
        for (int row = 0; row < Width * Width; row += Width)
        {
            Dense<V>.MultiplyAdd(
                ref inner.Weight[row],
                Width,
                ref outer.Weight[0],
                ref zeros[0],
                ref composed.Weight[row]
            );
        }

        Apply(outer, inner.Bias, ref composed.Bias[0]);
        return composed;
    }

    private static void Apply(Layer layer, AlignedFloats inputs, ref float output) =>
        Dense<V>.MultiplyAdd(ref inputs[0], inputs.Length, ref layer.Weight[0], ref layer.Bias[0], ref output);

    /// <summary>The embeddings' mean, weighted by the softmax of their match with the origin.</summary>
    private void ComputeContext(ReadOnlySpan<int> ids, int closedRows, ref float key)
    {
        if (attention.Length <= ids.Length)
            attention = new float[2 * ids.Length];
        Span<float> shares = attention.AsSpan(0, ids.Length + 1);
        for (int end = 0; end < ids.Length; end++)
            shares[end] = Dense<V>.TanhScore(ref embeddings[ids[end]].Values[Width], ref key, ref attendScore[0]);
        shares[^1] = Dense<V>.TanhScore(ref closed.Values[Width], ref key, ref attendScore[0]) + MathF.Log(closedRows);

        float highest = TensorPrimitives.Max(shares);
        float total = 0;
        foreach (ref float share in shares)
        {
            share = MathF.Exp(share - highest);
            total += share;
        }
        context.Span.Clear();
        for (int end = 0; end < shares.Length; end++)
        {
            Embedding embedding = end < ids.Length ? embeddings[ids[end]] : closed;
            Dense<V>.AddScaled(ref embedding.Values[0], shares[end] / total, ref context[0]);
        }
    }

    private void Refresh(Embedding embedding, Vector4 row)
    {
        if (embedding.Row == row)
            return;
        embedding.Row = row;
        endCache[row].CopyTo(embedding.Values.Span);
    }

    /// <summary>For a row, the outputs of two layers that both read the first one.</summary>
    private RowCache CacheOf(Layer first, Layer left, Layer right)
    {
        return new RowCache(2 * Width, Compute);

        void Compute(Vector4 row, Span<float> values)
        {
            row.CopyTo(input.Span);
            Apply(first, input, ref hidden[0]);
            Dense<V>.Relu(ref hidden[0]);
            Apply(left, hidden, ref values[0]);
            Apply(right, hidden, ref values[Width]);
        }
    }

    private sealed class Embedding
    {
        public Vector4 Row { get; set; } = Vector4.NaN;

        /// <summary>The embedding, then its product with the attention's matrix.</summary>
        public AlignedFloats Values { get; } = new(2 * Width);
    }
}
