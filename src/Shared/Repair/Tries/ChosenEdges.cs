using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Repair.Tries;

/// <summary>
/// The edge that each try has chosen at each step. Of n candidate edges, the edge that step s appends has the number
/// n + s.
/// </summary>
internal sealed class ChosenEdges<V>
    where V : struct, ILanes<V>
{
    /// <summary>A try that leaves its customer out has chosen this.</summary>
    public const int None = -1;

    /// <summary>A vector for each step.</summary>
    private readonly AlignedFloats numbers = new(RemovedCustomers.Most * V.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(int step, V chosen) => chosen.Store(ref numbers[0], step * V.Count);

    public int At(int step, int lane) => (int)numbers[step * V.Count + lane];
}
