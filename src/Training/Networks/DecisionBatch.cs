using static TorchSharp.torch;

namespace Nlns.Training.Networks;

/// <summary>
/// Decisions as tensors. Their rows lie end to end, so that the layers never work on padding. Only a softmax spreads
/// them into a table with a line for each decision.
/// </summary>
/// <param name="Rows">[rows, width]</param>
/// <param name="Cells">Each row's place in the flattened table.</param>
/// <param name="Allowed">Whether each row may be chosen.</param>
/// <param name="LogCounts">The logarithm of the number of equal rows that each stands for.</param>
/// <param name="Origins">[decisions, width]</param>
/// <param name="Widest">The most rows of any decision.</param>
internal sealed record DecisionBatch(
    Tensor Rows,
    Tensor Cells,
    Tensor Allowed,
    Tensor LogCounts,
    Tensor Origins,
    int Widest
)
{
    private long Count => Origins.shape[0];

    private Tensor DecisionOfRow => field ??= Cells.div(tensor((long)Widest, device: Cells.device), RoundingMode.floor);

    public Tensor ForEachRow(Tensor byDecision) => byDecision.index_select(0, DecisionOfRow);

    public Tensor SumByDecision(Tensor byRow) =>
        zeros([Count, byRow.shape[1]], device: Rows.device).index_add(0, DecisionOfRow, byRow, Scalars.One);

    /// <summary>Within each decision, and again by row.</summary>
    public Tensor Softmax(Tensor byRow) => Table(byRow).softmax(1).flatten().index_select(0, Cells);

    /// <summary>[decisions, widest]</summary>
    public Tensor LogProbabilities(Tensor logits) =>
        Table(logits.masked_fill(Allowed.logical_not(), Scalars.MinusInfinity)).log_softmax(1);

    /// <summary>[decisions, widest], with minus infinity where a decision has no row.</summary>
    public Tensor Table(Tensor byRow)
    {
        Tensor blank = full([Count * Widest], Scalars.MinusInfinity, ScalarType.Float32, Rows.device);
        return blank.scatter(0, Cells, byRow).view(Count, Widest);
    }
}
