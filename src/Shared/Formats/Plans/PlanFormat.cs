namespace Nlns;

/// <summary>The formats in which a plan can be written.</summary>
public enum PlanFormat
{
    /// <summary>The text of CVRPLIB's solutions, or of DIMACS's under split delivery.</summary>
    Sol,

    /// <summary>One JSON object with the routes and their timetables.</summary>
    Json,

    /// <summary>A table with a row for each visit.</summary>
    Csv,

    /// <summary>An Excel workbook.</summary>
    Workbook,

    /// <summary>Lines and points for a map. The stops need latitudes and longitudes.</summary>
    GeoJson,

    /// <summary>VROOM's answer. The instance has to come from VROOM's JSON.</summary>
    Vroom,

    /// <summary>An HTML page with a map, a timeline and the drivers' sheets.</summary>
    Page,

    /// <summary>An SVG picture. The stops need coordinates.</summary>
    Picture,
}
