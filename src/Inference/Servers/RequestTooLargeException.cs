namespace Nlns.Inference.Servers;

/// <summary>The server finds a request too large. A smaller one may pass.</summary>
internal sealed class RequestTooLargeException(string message) : Exception(message);
