using Nlns.Formats.Plans;
using Nlns.Search;

namespace Nlns;

// Reading and writing are declared here, above the formats, since they depend on the rest of the type.
public sealed partial class Plan
{
    /// <summary>How the search went, if this plan comes from one.</summary>
    internal SearchStatistics? Statistics { get; set; }

    /// <summary>Reads a plan for an instance, feasible or not, in any layout that <see cref="Write"/> writes.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static Plan Read(string path, Instance instance) => PlanReader.Read(path, instance);

    /// <summary>Writes JSON to a .json file, a table to a .csv file, and else the layout of a .sol file.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Write(string path, Instance instance) => PlanWriter.Write(path, instance, this);
}
