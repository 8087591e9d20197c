namespace Nlns.CommandLine;

/// <summary>A device or a native library that the command needs is not there.</summary>
internal sealed class MissingException(string message, Exception? cause = null) : Exception(message, cause);
