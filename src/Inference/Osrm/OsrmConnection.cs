using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Nlns.CommandLine;

namespace Nlns.Inference.Osrm;

/// <summary>Sends requests to the user's OSRM server, and tries again where a failure may pass.</summary>
internal sealed class OsrmConnection : IDisposable
{
    private const int Tries = 4;

    /// <summary>Far more than the reply to any of our requests.</summary>
    private const long MostReplyBytes = 64_000_000;

    /// <summary>Before the second try. It doubles with each further one.</summary>
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private readonly HttpClient client;
    private readonly string root;
    private readonly string profile = "driving";
    private readonly string ownQuery;
    private readonly CancellationToken cancellation;

    /// <param name="url">The server's, perhaps with a path, a key in its query, or a service and a profile.</param>
    /// <param name="timeout">The longest wait for each try.</param>
    /// <param name="cancellation">Ends the waiting.</param>
    public OsrmConnection(string url, TimeSpan timeout, CancellationToken cancellation)
    {
        string whole = url.Contains("://", StringComparison.Ordinal) ? url : $"http://{url}";
        if (!Uri.TryCreate(whole, UriKind.Absolute, out Uri? server) || server.Scheme is not ("http" or "https"))
            throw new InputException("--osrm takes the server's URL, such as http://localhost:5000");
        this.cancellation = cancellation;

        // A password or a key stays out of messages and saved plans.
        Name = $"{server.Scheme}://{server.Authority}";
        string[] path = server.AbsolutePath.Split('/', StringSplitOptions.RemoveEmptyEntries);
        if (path is [.. var before, "table" or "route", "v1", var named])
            (path, profile) = (before, named);
        root = string.Join('/', [Name, .. path]);
        ownQuery = server.Query.Length > 1 ? $"&{server.Query[1..]}" : "";

        // The stops' places go to this server alone, so a redirection is not followed.
        client = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false })
        {
            Timeout = timeout,
            MaxResponseContentBufferSize = MostReplyBytes,
        };
        client.DefaultRequestHeaders.UserAgent.ParseAdd("nlns");
        if (server.UserInfo.Length > 0)
        {
            byte[] user = Encoding.UTF8.GetBytes(Uri.UnescapeDataString(server.UserInfo));
            client.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue(
                "Basic",
                Convert.ToBase64String(user)
            );
        }
    }

    public string Name { get; }

    /// <summary>Is told how the requests are getting on, for the user who waits.</summary>
    public Action<string> Tell { get; init; } = _ => { };

    public void Dispose() => client.Dispose();

    /// <summary>Asks a service, and hands the reply to <paramref name="read"/> if its code is Ok.</summary>
    /// <exception cref="RequestTooLargeException">The request passes a limit of the server.</exception>
    /// <exception cref="MissingException">Any other failure.</exception>
    public T Ask<T>(string service, string places, string query, Func<JsonElement, T> read)
    {
        var (status, body) = Fetch($"{root}/{service}/v1/{profile}/{places}?{query}{ownQuery}");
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

    public MissingException Failure(string what, Exception? cause = null) =>
        new($"the OSRM server at {Name} {what}", cause);

    private (HttpStatusCode Status, byte[] Body) Fetch(string url)
    {
        for (int tried = 1; ; tried++)
        {
            TimeSpan pause = FirstPause * (1 << (tried - 1));
            string trouble;
            try
            {
                using HttpResponseMessage response = client.Send(
                    new HttpRequestMessage(HttpMethod.Get, url),
                    cancellation
                );
                if (response.StatusCode is < HttpStatusCode.InternalServerError and not HttpStatusCode.TooManyRequests)
                    return (response.StatusCode, response.Content.ReadAsByteArrayAsync(cancellation).Result);
                trouble = $"gave HTTP {(int)response.StatusCode}";
                pause = response.Headers.RetryAfter?.Delta ?? pause;
            }
            catch (HttpRequestException error)
            {
                trouble = $"cannot be reached ({error.GetBaseException().Message})";
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                trouble = $"did not answer within {client.Timeout.TotalSeconds} s";
            }

            if (tried == Tries)
                throw Failure($"{trouble}, in {Tries} tries");
            Tell($"the OSRM server {trouble}; trying again");
            Task.Delay(pause < LongestPause ? pause : LongestPause, cancellation).GetAwaiter().GetResult();
        }
    }
}
