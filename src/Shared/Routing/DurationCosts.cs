using System.Runtime.CompilerServices;
using Nlns.Data;
using Nlns.Simd;

namespace Nlns.Routing;

/// <summary>
/// The costs that grow faster than a route's duration: overtime, and the charge that evens out the routes.
/// </summary>
internal static class DurationCosts
{
    /// <summary>
    /// A route counts as at most this many times the longest one, so that the charge stays within single precision.
    /// </summary>
    private const float LargestRatio = 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Apply(Solution solution, VehicleType type) =>
        type.OvertimeCost > 0 || solution.Evaluator.LongestCharge > 0;

    public static double Overtime(VehicleType type, double duration) =>
        type.OvertimeCost * double.MaxNative(duration - type.PaidTime, 0);

    public static double Charge(in CostEvaluator evaluator, VehicleType type, double duration) =>
        Charge<Lanes128>(evaluator, type, (float)duration)[0];

    /// <summary>
    /// Returns what it adds to both if the route takes each of these durations. A call would push a pricing loop's
    /// vectors out of the registers, even on days without these costs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static V Added<V>(in CostEvaluator evaluator, Route route, V durations)
        where V : struct, ILanes<V>
    {
        VehicleType type = route.Vehicle;
        V present = (float)route.Summary!.Totals.Duration;
        V paid = (float)type.PaidTime;
        V overtime = (V.Max(durations, paid) - V.Max(present, paid)) * (float)type.OvertimeCost;
        return evaluator.LongestCharge == 0
            ? overtime
            : overtime + Charge(evaluator, type, durations) - Charge(evaluator, type, present);
    }

    /// <summary>
    /// The charge grows with the sixteenth power of the duration, so the longest routes pay nearly all of it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Charge<V>(in CostEvaluator evaluator, VehicleType type, V durations)
        where V : struct, ILanes<V>
    {
        V ratio = V.Min((durations + (float)type.Elapsed) * (1 / evaluator.LongestDuration), LargestRatio);
        V square = ratio * ratio;
        V fourth = square * square;
        V eighth = fourth * fourth;
        return eighth * eighth * evaluator.LongestCharge;
    }
}
