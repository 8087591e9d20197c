using System.Net;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;
using Nlns.Inference.Service.Core;

namespace Nlns.Inference.Service;

/// <summary>Decides who may call the service.</summary>
internal sealed class Access(ServiceSettings settings)
{
    private const string Bearer = "Bearer ";

    /// <summary>
    /// Refuses a request that may not be served, and tells a browser what an allowed site's page may do.
    /// </summary>
    public void Require(HttpContext http)
    {
        HttpRequest request = http.Request;

        // A foreign name that is made to point at this machine would let that site's pages read the answers.
        if (settings.IsLoopback && !IsAllowedHost(request.Host.Host))
        {
            throw new RefusalException(
                StatusCodes.Status403Forbidden,
                "the service does not answer under this name; its operator can add it with --allow-host"
            );
        }
        if (request.Headers.Origin is [{ } origin])
            AllowOrigin(http, origin);

        bool isOpenToAll =
            HttpMethods.IsOptions(request.Method)
            || (HttpMethods.IsGet(request.Method) && request.Path.Value is "/" or "/health");
        if (isOpenToAll || HasKey($"{request.Headers.Authorization}"))
            return;

        http.Response.Headers.WWWAuthenticate = "Bearer";
        throw new RefusalException(
            StatusCodes.Status401Unauthorized,
            "the service needs its key in the header Authorization"
        );
    }

    private static byte[] HashOf(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private bool IsAllowedHost(string host) =>
        IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address)
        || settings.AllowedHosts.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase);

    private void AllowOrigin(HttpContext http, string origin)
    {
        if (
            origin.Split("://") is [_, var authority]
            && authority.Equals(http.Request.Host.Value, StringComparison.OrdinalIgnoreCase)
        )
        {
            return;
        }
        if (!settings.AllowedOrigins.Contains(origin, StringComparer.OrdinalIgnoreCase))
        {
            throw new RefusalException(
                StatusCodes.Status403Forbidden,
                "pages of this site may not call the service; its operator can allow them with --allow-origin"
            );
        }

        IHeaderDictionary headers = http.Response.Headers;
        headers.AccessControlAllowOrigin = origin;
        headers.AccessControlAllowHeaders = "Authorization, Content-Type";
        headers.AccessControlAllowMethods = "GET, POST, DELETE";
        headers.AccessControlExposeHeaders = $"{Replies.ModelsHeader}, Location, Retry-After";
        headers.Vary = "Origin";
    }

    /// <summary>The clients of openrouteservice send the bare key.</summary>
    private bool HasKey(string header)
    {
        string sent = header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) ? header[Bearer.Length..] : header;
        return settings.Key is null || CryptographicOperations.FixedTimeEquals(HashOf(sent), HashOf(settings.Key));
    }
}
