namespace Nlns.Data;

/// <summary>
/// A limit on a sum over a route's legs that is not the one which costs, such as the time at the wheel.
/// </summary>
/// <param name="Cells">What each leg adds, row by row.</param>
/// <param name="Most">The limit.</param>
/// <param name="TimePerUnit">Turns an excess into time, which has a penalty.</param>
internal sealed record LegLimit(double[] Cells, double Most, double TimePerUnit)
{
    /// <summary>What stands in for a missing road, so that sums stay finite.</summary>
    private const double Far = 1e13;

    public double Between(ProblemData data, VehicleType type, int from, int to) =>
        type.IsOpenEnd(data, from, to) ? 0 : double.MinNative(Cells[from * data.NodeCount + to], Far);

    /// <summary>Returns by how much a route's sum is over the limit, in units of time.</summary>
    public double ExcessOf(double sum) => double.MaxNative(sum - Most * (1 + 1e-14) - 1e-7, 0) * TimePerUnit;
}
