using System.Net;
using System.Net.Http.Headers;
using System.Text;

namespace Nlns.Inference.Servers;

/// <summary>Sends requests to a server that the user has named, and tries again where a failure may pass.</summary>
internal sealed class WebConnection : IDisposable
{
    private const int Tries = 4;

    /// <summary>Far more than the reply to any of our requests.</summary>
    private const long MostReplyBytes = 64_000_000;

    /// <summary>The pause before the second try. It doubles with each further one.</summary>
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private readonly HttpClient client;
    private readonly string kind;
    private readonly string ownQuery;
    private readonly CancellationToken cancellation;

    /// <param name="kind">What messages call the server, such as "OSRM server".</param>
    /// <param name="server">Its URL, perhaps with a path and with a key in its query.</param>
    /// <param name="timeout">The longest wait for each try.</param>
    /// <param name="cancellation">Ends the waiting.</param>
    public WebConnection(string kind, Uri server, TimeSpan timeout, CancellationToken cancellation)
    {
        this.kind = kind;
        this.cancellation = cancellation;

        // A password or a key stays out of messages and saved plans.
        Name = $"{server.Scheme}://{server.Authority}";
        PathParts = server.AbsolutePath.Split('/', StringSplitOptions.RemoveEmptyEntries);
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

    public string[] PathParts { get; }

    /// <summary>Returns the URL that the user gave for an option, with http if it names no scheme.</summary>
    public static Uri UrlOf(string url, string option)
    {
        string whole = url.Contains("://", StringComparison.Ordinal) ? url : $"http://{url}";
        return Uri.TryCreate(whole, UriKind.Absolute, out Uri? server) && server.Scheme is "http" or "https"
            ? server
            : throw new InputException($"{option} takes the server's URL, such as http://localhost:5000");
    }

    public void Dispose() => client.Dispose();

    public ServerException Failure(string what, Exception? cause = null) => new($"the {kind} at {Name} {what}", cause);

    public void Pause(TimeSpan time) => Task.Delay(time, cancellation).GetAwaiter().GetResult();

    /// <param name="path">The parts of the path.</param>
    /// <param name="query">The query, to which that of the server's URL is added.</param>
    /// <param name="tell">Is told of each new try.</param>
    public (HttpStatusCode Status, byte[] Body) Get(IEnumerable<string> path, string query, Action<string> tell)
    {
        string url = $"{Name}/{string.Join('/', path)}?{query}{ownQuery}";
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
            tell($"the {kind} {trouble}; trying again");
            Pause(pause < LongestPause ? pause : LongestPause);
        }
    }
}
