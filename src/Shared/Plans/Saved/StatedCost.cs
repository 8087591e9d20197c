namespace Nlns.Plans.Saved;

/// <summary>The cost that a plan's file claims.</summary>
/// <param name="Value">The cost as the file has it.</param>
/// <param name="LastDigit">The worth of its last digit.</param>
/// <param name="Factors">What the cost may have been multiplied by. The first is the usual one.</param>
internal sealed record StatedCost(double Value, double LastDigit, double[] Factors)
{
    /// <summary>Other solvers add up in single precision, or round each distance on the way.</summary>
    private const double RelativeTolerance = 1e-6;

    /// <summary>Whether it is the true cost, rounded or cut to its digits.</summary>
    public bool Matches(double cost) => Factors.Append(1).Any(factor => IsNear(factor * cost));

    private bool IsNear(double cost)
    {
        double shortfall = cost - Value;
        bool isRightToItsDigits = shortfall >= -LastDigit / 2 && shortfall < LastDigit;
        return isRightToItsDigits || Math.Abs(shortfall) <= RelativeTolerance * cost;
    }
}
