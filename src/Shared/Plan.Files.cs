using Nlns.Formats.Plans;
using Nlns.Pictures;
using Nlns.Search;

namespace Nlns;

// Reading and writing are declared here, above the formats, since they depend on the rest of the type.
public sealed partial class Plan
{
    /// <summary>How the search went, if this plan comes from one.</summary>
    internal SearchStatistics? Statistics { get; set; }

    /// <summary>
    /// Reads a plan for an instance, feasible or not, from what <see cref="Write"/> writes, GeoJSON aside.
    /// </summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static Plan Read(string path, Instance instance) => PlanReader.Read(path, instance);

    /// <summary>Writes a .json, .csv, .xlsx or .geojson file by its name, and else the layout of a .sol file.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Write(string path, Instance instance) => PlanWriter.Write(path, instance, this);

    /// <summary>Draws the plan: as a page with drivers' sheets to an .html file, and else as an SVG picture.</summary>
    /// <exception cref="InputException">The file cannot be written, or a picture lacks coordinates.</exception>
    public void Plot(string path, Instance instance) => Maps.Write(path, instance, this);
}
