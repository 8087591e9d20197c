using System.Runtime.CompilerServices;

namespace Nlns.Common;

/// <summary>How the search's inner loops are compiled.</summary>
internal static class Hot
{
    /// <summary>
    /// Optimised at its first call. The runtime would run vector code unoptimised first, and on one core for seconds.
    /// </summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization;
}
