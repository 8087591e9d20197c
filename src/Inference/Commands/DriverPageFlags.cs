using System.CommandLine;
using Nlns.CommandLine;
using Nlns.Pictures;
using Nlns.Reports;

namespace Nlns.Inference.Commands;

/// <summary>The option that writes a page for each driver.</summary>
internal sealed class DriverPageFlags
{
    private readonly Option<string> folder = Flags.Text(
        "--driver-pages",
        "DIR",
        "Write a page for each route into this folder."
    );

    public Symbol[] All => [folder];

    public bool IsGiven(ParseResult line) => line.GetValue(folder) is not null;

    public void Require(ParseResult line)
    {
        if (line.GetValue(folder) is not { } path)
            return;
        PlanPage.RequireMapLibrary();
        Files.CreateFolder(path);
    }

    public void Write(ParseResult line, Instance instance, Plan plan, TileServer? tiles)
    {
        if (line.GetValue(folder) is not { } path)
            return;

        List<string> written = [];
        foreach (var (name, page) in DriverPages.Of(new PlanReport(instance, plan), tiles))
        {
            Files.Write(Path.Join(path, name), page);
            written.Add(name);
        }
        if (
            Directory.GetFiles(path, "route-*.html").Select(file => Path.GetFileName(file)).Except(written).ToArray()
            is [_, ..] stale
        )
        {
            ProgressLine.Warn([$"{path} also holds pages of an earlier plan: {Messages.QuoteAll(stale)}"]);
        }
    }
}
