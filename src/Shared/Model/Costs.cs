using System.Globalization;

namespace Nlns.Model;

/// <summary>Costs and lengths as text.</summary>
internal static class Costs
{
    /// <summary>Whole where it is whole, else to six places, or as many as a very small cost needs.</summary>
    public static string Format(double cost) =>
        cost.ToString(cost is > 0 and < 1 ? "G7" : "0.######", CultureInfo.InvariantCulture);
}
