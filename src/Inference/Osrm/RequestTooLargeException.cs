namespace Nlns.Inference.Osrm;

/// <summary>The server finds a request too large. A smaller one may pass.</summary>
internal sealed class RequestTooLargeException(string message) : Exception(message);
