using System.Runtime.CompilerServices;
using Nlns.Simd;

namespace Nlns.Distances.Vectors;

/// <summary>Picks the <see cref="IDistanceLanes{TSelf, V}"/> for a kind of distance.</summary>
internal static class DistanceLoops
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<TLoop, V>(DistanceKind kind, TLoop loop)
        where TLoop : struct, IDistanceLoop<V>, allows ref struct
        where V : struct, ILanes<V>
    {
        switch (kind)
        {
            case DistanceKind.Plane:
                loop.Run<PlaneLanes<V>>();
                break;
            case DistanceKind.Tenths:
                loop.Run<TenthsLanes<V>>();
                break;
            case DistanceKind.Sphere:
                loop.Run<SphereLanes<V>>();
                break;
            case DistanceKind.Matrix:
                loop.Run<MatrixLanes<V>>();
                break;
            default:
                loop.Run<FormulaLanes<V>>();
                break;
        }
    }
}
