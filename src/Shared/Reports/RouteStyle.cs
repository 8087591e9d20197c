namespace Nlns.Reports;

/// <summary>What tells a route from the others on a map. The dashes and the shape do so without colour.</summary>
/// <param name="Colour">The colour in hex.</param>
/// <param name="Dashes">The lengths of the dashes and gaps, in line widths. Empty for a solid line.</param>
/// <param name="Corners">The number of corners that its stops' marks have. A circle has none.</param>
internal sealed record RouteStyle(string Colour, double[] Dashes, int Corners)
{
    public const string DepotColour = "#111111";
    public const string LeftOutColour = "#c00000";

    // The counts share no factor, so 84 routes all differ. The colours are after Okabe and Ito (2008), dark enough for
    // white.
    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#008a66",
        "#b8538c",
        "#a87400",
        "#5b3f9e",
        "#555555",
    ];
    private static readonly double[][] AllDashes =
    [
        [],
        [4, 2],
        [1, 1.6],
        [5, 1.6, 1, 1.6],
    ];
    private static readonly int[] AllCorners = [0, 3, 4];

    public static RouteStyle Of(int index) =>
        new(
            Colours[index % Colours.Length],
            AllDashes[index % AllDashes.Length],
            AllCorners[index % AllCorners.Length]
        );
}
