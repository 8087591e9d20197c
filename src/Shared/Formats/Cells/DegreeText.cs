using System.Globalization;
using System.Text.RegularExpressions;

namespace Nlns.Formats.Cells;

/// <summary>Reads coordinates as maps and GIS programs write them.</summary>
internal static partial class DegreeText
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const double MinutesPerDegree = 60;
    private const double SecondsPerDegree = 3600;

    /// <summary>
    /// Reads an angle that has a degree sign or a hemisphere, as in <c>52°30'36"N</c> or <c>13.38 E</c>. Returns null
    /// for any other text.
    /// </summary>
    public static double? MarkedAngle(string text)
    {
        Match match = Angle().Match(text);
        if (!match.Success || !(match.Groups["side"].Success || text.Contains('°')))
            return null;

        double degrees =
            NumberIn(match.Groups["degrees"])
            + NumberIn(match.Groups["minutes"]) / MinutesPerDegree
            + NumberIn(match.Groups["seconds"]) / SecondsPerDegree;
        bool isNegative = match.Groups["minus"].Success || match.Groups["side"].Value is "S" or "s" or "W" or "w";
        return isNegative ? -degrees : degrees;
    }

    /// <summary>
    /// Reads both coordinates from one text, as in <c>52.53, 13.38</c> or <c>POINT (13.38 52.53)</c>. Returns null for
    /// any other text.
    /// </summary>
    /// <param name="text">The cell's text.</param>
    /// <param name="longitudeIsFirst">The order of two bare numbers.</param>
    public static (double Latitude, double Longitude)? Place(string text, bool longitudeIsFirst)
    {
        if (MarkedPair().Match(text) is { Success: true } marked)
        {
            double? latitude = MarkedAngle(marked.Groups["latitude"].Value);
            double? longitude = MarkedAngle(marked.Groups["longitude"].Value);
            return latitude is null || longitude is null ? null : (latitude.Value, longitude.Value);
        }
        if (BarePair().Match(text) is not { Success: true } bare)
            return null;

        double first = NumberIn(bare.Groups["first"]);
        double second = NumberIn(bare.Groups["second"]);
        return longitudeIsFirst || bare.Groups["point"].Success ? (second, first) : (first, second);
    }

    private static double NumberIn(Group group) =>
        group.Success ? double.Parse(group.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"^(?<side>[NSEW])?\s*(?<minus>-)?(?<degrees>[0-9]{1,3}(?:[.,][0-9]+)?)\s*"
            + @"(?:°\s*(?:(?<minutes>[0-9]{1,2}(?:[.,][0-9]+)?)\s*['′’]\s*"
            + @"(?:(?<seconds>[0-9]{1,2}(?:[.,][0-9]+)?)\s*(?:[""″”]|'')?)?)?)?\s*(?<side>[NSEW])?$",
        AnyCase
    )]
    private static partial Regex Angle();

    [GeneratedRegex(@"^(?<latitude>[0-9][^\p{L}]*[NS])[,;\s]+(?<longitude>[0-9][^\p{L}]*[EW])$", AnyCase)]
    private static partial Regex MarkedPair();

    // Both numbers need a fraction, or a list of two amounts would pass for a place.
    [GeneratedRegex(
        @"^(?<point>POINT\s*)?[(\[]?\s*(?<first>-?[0-9]{1,3}\.[0-9]+)[,;\s]+"
            + @"(?<second>-?[0-9]{1,3}\.[0-9]+)\s*[)\]]?$",
        AnyCase
    )]
    private static partial Regex BarePair();
}
