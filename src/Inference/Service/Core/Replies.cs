using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Nlns.Inference.Service.Core;

/// <summary>Sends the service's answers.</summary>
internal static class Replies
{
    public const string Json = "application/json";
    public const string Html = "text/html; charset=utf-8";

    /// <summary>Names the hash of the set that has made a plan.</summary>
    public const string ModelsHeader = "Nlns-Models";

    public static async Task SendAsync(
        this HttpContext http,
        byte[] body,
        string mediaType,
        int status = StatusCodes.Status200OK
    )
    {
        http.Response.StatusCode = status;
        http.Response.ContentType = mediaType;
        http.Response.ContentLength = body.Length;
        if (status == StatusCodes.Status503ServiceUnavailable)
            http.Response.Headers.RetryAfter = "1";
        await http.Response.Body.WriteAsync(body, http.RequestAborted);
    }

    public static Task SendAsync(
        this HttpContext http,
        Action<Utf8JsonWriter> writeFields,
        int status = StatusCodes.Status200OK
    ) => http.SendAsync(JsonOutput.Bytes(writeFields), Json, status);

    public static Task SendAsync(this HttpContext http, Problem problem) =>
        http.SendAsync(JsonOutput.Bytes(problem.WriteFields), Problem.MediaType, problem.Status);

    /// <summary>Returns a file that is compiled into the program.</summary>
    public static byte[] Resource(string name)
    {
        using Stream stream = typeof(Replies).Assembly.GetManifestResourceStream(name)!;
        return Files.Copy(stream).ToArray();
    }
}
