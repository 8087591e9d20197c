namespace Nlns.Problem;

/// <summary>The cost that a plan's file claims.</summary>
/// <param name="Value">As written.</param>
/// <param name="LastDigit">The worth of its last digit.</param>
internal sealed record StatedCost(double Value, double LastDigit)
{
    /// <summary>Other solvers add up in single precision, or round each distance on the way.</summary>
    private const double RelativeTolerance = 1e-6;

    /// <summary>Whether it is the true cost, rounded or cut to its digits.</summary>
    public bool Matches(double cost)
    {
        double shortfall = cost - Value;
        bool isRightToItsDigits = shortfall >= -LastDigit / 2 && shortfall < LastDigit;
        return isRightToItsDigits || Math.Abs(shortfall) <= RelativeTolerance * cost;
    }
}
