using Nlns.CommandLine;

namespace Nlns.Inference.Servers;

/// <summary>A server that the user has named does not give what it was asked for.</summary>
internal sealed class ServerException(string message, Exception? cause = null) : MissingException(message, cause);
