using Nlns.Formats;
using Nlns.Formats.RoadData;
using Nlns.Inference.Servers;
using Nlns.Inference.Service.Core;
using Nlns.Model;

namespace Nlns.Inference.Service.Api;

/// <summary>An instance with its side files and its options, as a request has sent them.</summary>
internal sealed class Submission(Upload upload, ServiceSettings settings)
{
    private readonly string? fileName = upload.Take(Upload.InstanceField);

    public RequestFields Fields { get; } = new(upload.Fields);

    /// <summary>The options under which the instance is read, apart from its roads.</summary>
    public ReadOptions Reading => Fields.Reading with { OpenFile = upload.Open, RequireSize = settings.RequireSize };

    /// <param name="complete">May add to the options.</param>
    /// <param name="cancellation">Ends the waiting for a router.</param>
    public Instance Read(Func<ReadOptions, ReadOptions> complete, CancellationToken cancellation)
    {
        using var routers = new Routers(settings.Routers, cancellation);
        IRoadSource? roads = RouterIn(routers) is { } server ? new BoundedRoads(server, settings) : null;
        ReadOptions options = complete(Reading with { RoadServer = roads, Routers = routers.For });
        try
        {
            Instance instance = InstanceReader.ReadOne(upload.Open(Upload.InstanceField, fileName), options);
            settings.RequireSize(instance.CustomerCount);
            return instance with { Name = Path.GetFileNameWithoutExtension(fileName!) };
        }
        catch (InputException error) when (FieldOfFileIn(error) is { } field)
        {
            throw RefusalException.BadField(field, Problem.MessageOf(error));
        }
    }

    /// <summary>Reads the plan whose file a field has brought.</summary>
    public Plan PlanIn(string field, string? name, Instance instance) =>
        RequestFields.Blaming(field, () => Plan.Read(upload.Open(field, name), instance));

    public Plan? InitialFor(Instance instance) => Fields.Initial is { } name ? PlanIn("initial", name, instance) : null;

    /// <summary>Returns the router that the request has asked for, if it has.</summary>
    public OsrmServer? RouterIn(Routers routers) =>
        Fields.Profile is not { } profile
            ? null
            : routers.For(profile)
                ?? throw RefusalException.BadField(
                    "profile",
                    $"the service has no router for the profile {Messages.Quote(profile)}"
                );

    /// <summary>A message about a side file begins with that file's name.</summary>
    private string? FieldOfFileIn(InputException error) =>
        upload.Fields.Find(field => error.Message.StartsWith($"{field.Value}: ", StringComparison.Ordinal)).Name;

    /// <summary>Holds a request to the limit on its size before its table of roads is made.</summary>
    private sealed class BoundedRoads(IRoadSource server, ServiceSettings settings) : IRoadSource
    {
        public string Name => server.Name;

        public RoadTable TableFor(Point[] places)
        {
            settings.RequireSize(places.Length - 1);
            return server.TableFor(places);
        }
    }
}
