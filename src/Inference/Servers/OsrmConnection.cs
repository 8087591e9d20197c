using System.Net;
using System.Text.Json;
using Nlns.CommandLine;

namespace Nlns.Inference.Servers;

/// <summary>Asks the services of the user's OSRM server.</summary>
internal sealed class OsrmConnection : IDisposable
{
    private readonly WebConnection web;
    private readonly string[] root;
    private readonly string profile = "driving";

    /// <param name="url">The server's, perhaps with a path, a key in its query, or a service and a profile.</param>
    /// <param name="timeout">The longest wait for each try.</param>
    /// <param name="cancellation">Ends the waiting.</param>
    public OsrmConnection(string url, TimeSpan timeout, CancellationToken cancellation)
    {
        web = new WebConnection("OSRM server", WebConnection.UrlOf(url, "--osrm"), timeout, cancellation);
        root = web.PathParts;
        if (root is [.. var before, "table" or "route", "v1", var named])
            (root, profile) = (before, named);
    }

    public string Name => web.Name;

    /// <summary>Is told how the requests are getting on, for the user who waits.</summary>
    public Action<string> Tell { get; init; } = _ => { };

    public void Dispose() => web.Dispose();

    /// <summary>Asks a service, and hands the reply to <paramref name="read"/> if its code is Ok.</summary>
    /// <exception cref="RequestTooLargeException">The request passes a limit of the server.</exception>
    /// <exception cref="MissingException">Any other failure.</exception>
    public T Ask<T>(string service, string places, string query, Func<JsonElement, T> read)
    {
        var (status, body) = web.Get([.. root, service, "v1", profile, places], query, Tell);
        if (
            status
            is HttpStatusCode.RequestUriTooLong
                or HttpStatusCode.RequestHeaderFieldsTooLarge
                or HttpStatusCode.RequestEntityTooLarge
        )
        {
            throw new RequestTooLargeException($"HTTP {(int)status}");
        }
        try
        {
            using var reply = JsonDocument.Parse(body);
            string? code = reply.RootElement.GetProperty("code").GetString();
            if (code == "Ok")
                return read(reply.RootElement);
            string detail = reply.RootElement.TryGetProperty("message", out JsonElement message) ? $": {message}" : "";
            string refusal = Messages.Printable(code + detail);
            throw code == "TooBig" ? new RequestTooLargeException(refusal) : Failure($"answered {refusal}");
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or IndexOutOfRangeException
                        or FormatException
            )
        {
            // OSRM turns down a request line that is too long without a word.
            if (status == HttpStatusCode.BadRequest)
                throw new RequestTooLargeException("HTTP 400");
            throw Failure($"gave HTTP {(int)status} and no reply of OSRM's {service} service", error);
        }
    }

    public ServerException Failure(string what, Exception? cause = null) => web.Failure(what, cause);
}
