namespace Nlns.Engines;

/// <summary>A model could not be loaded or run. Whether it or the device is to blame is not yet known.</summary>
internal sealed class EngineException(string message, Exception? cause = null)
    : Exception(message.ReplaceLineEndings(" ").Trim(), cause);
