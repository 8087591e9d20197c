using System.Net;
using Microsoft.AspNetCore.Http;
using Nlns.CommandLine;
using Nlns.Engines;
using Nlns.Pictures;

namespace Nlns.Inference.Service.Core;

/// <summary>What the operator has decided. No request can change any of it.</summary>
internal sealed record ServiceSettings
{
    public const int QueuePerThread = 4;

    /// <summary>The port is that of vroom-express.</summary>
    public IPEndPoint Address { get; init; } = new(IPAddress.Loopback, 3000);
    public string? Key { get; init; }
    public string[] AllowedHosts { get; init; } = [];
    public string[] AllowedOrigins { get; init; } = [];

    /// <summary>The OSRM server of each profile.</summary>
    public Dictionary<string, string> Routers { get; init; } = [];
    public TileServer? Tiles { get; init; }
    public string? Models { get; init; }

    /// <summary>Each set gets engines of its own, which go when it does.</summary>
    public Func<EngineChoice> NewEngines { get; init; } = () => new EngineChoice(EngineKind.Auto, Device.Auto);

    /// <summary>The threads that all searches share.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;
    public int QueueLength { get; init; } = QueuePerThread * Environment.ProcessorCount;
    public long MostBytes { get; init; } = 32_000_000;
    public int MostStops { get; init; } = 5000;
    public TimeSpan LongestSearch { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>How long a finished job is kept.</summary>
    public TimeSpan Keep { get; init; } = TimeSpan.FromHours(1);

    public bool IsLoopback => IPAddress.IsLoopback(Address.Address);

    public void RequireSize(int stops)
    {
        if (stops > MostStops)
        {
            throw new RefusalException(
                StatusCodes.Status413PayloadTooLarge,
                $"there are {stops} stops or vehicles, and this service takes {MostStops} at most",
                "instance"
            );
        }
    }
}
