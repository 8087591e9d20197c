namespace Nlns.Generation;

/// <summary>How demands are drawn (Uchoa et al., 2017).</summary>
internal enum DemandShape
{
    /// <summary>Between the family's least and largest demand.</summary>
    Uniform,

    /// <summary>51 to 100 in two opposite quadrants, and 1 to 50 in the others.</summary>
    Quadrant,

    /// <summary>Many of 1 to 10, and a few of 50 to 100.</summary>
    MostlySmall,
}
