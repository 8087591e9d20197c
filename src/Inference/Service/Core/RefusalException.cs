using Microsoft.AspNetCore.Http;

namespace Nlns.Inference.Service.Core;

/// <summary>The service does not serve a request.</summary>
/// <param name="status">The status of HTTP.</param>
/// <param name="message">The cause.</param>
/// <param name="field">The request's field that is at fault, if one is.</param>
internal sealed class RefusalException(int status, string message, string? field = null) : Exception(message)
{
    public int Status { get; } = status;
    public string? Field { get; } = field;

    public static RefusalException BadField(string field, string message) =>
        new(StatusCodes.Status400BadRequest, message, field);
}
