namespace Nlns.CommandLine;

/// <summary>A device, a native library or a server that the command needs is not there.</summary>
internal class MissingException(string message, Exception? cause = null) : Exception(message, cause);
