using Nlns.Formats.Input;
using Nlns.Formats.Plans;

namespace Nlns;

// Reading and writing are declared here, above the formats, since they depend on the rest of the type.
public sealed partial class Plan
{
    /// <summary>
    /// Reads a plan for an instance, feasible or not, from any format but GeoJSON, a page or a picture.
    /// </summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static Plan Read(string path, Instance instance) => PlanReader.Read(path, instance);

    /// <summary>Reads a plan from the rest of a stream, which stays open.</summary>
    /// <exception cref="InputException">The content is malformed.</exception>
    public static Plan Read(Stream stream, Instance instance)
    {
        using InputFile file = InputFile.Of(Files.Copy(stream), instance.Report.GivenEncoding);
        return PlanReader.Read(file, instance);
    }

    /// <summary>Writes a .json, .csv, .xlsx or .geojson file by its name, and else the layout of a .sol file.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Write(string path, Instance instance) => PlanWriter.Save(path, FileKinds.OfPlan(path), instance, this);

    /// <summary>Writes the plan to a stream, which stays open.</summary>
    /// <exception cref="InputException">The format does not suit the instance.</exception>
    public void Write(Stream stream, Instance instance, PlanFormat format) =>
        stream.Write(PlanWriter.Write(format, instance, this));

    /// <summary>Writes the plan to a stream that may not be written synchronously, such as a response's body.</summary>
    /// <exception cref="InputException">The format does not suit the instance.</exception>
    public async Task WriteAsync(
        Stream stream,
        Instance instance,
        PlanFormat format,
        CancellationToken cancellation = default
    ) => await stream.WriteAsync(PlanWriter.Write(format, instance, this), cancellation).ConfigureAwait(false);

    /// <summary>Draws the plan: as a page with drivers' sheets to an .html file, and else as an SVG picture.</summary>
    /// <exception cref="InputException">The file cannot be written, or a picture lacks coordinates.</exception>
    public void Plot(string path, Instance instance) => PlanWriter.Save(path, FileKinds.OfMap(path), instance, this);
}
