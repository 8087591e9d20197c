using Nlns.Formats.Instances;

namespace Nlns;

// Reading is declared here, above the formats, since they depend on the rest of the type.
public sealed partial record Instance
{
    /// <summary>Reads an instance file of any known format, told apart by content.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static Instance Read(string path) => Read(path, new ReadOptions());

    /// <summary>Reads an instance file, with options that complete or override what it says.</summary>
    /// <exception cref="InputException">A file is missing or malformed.</exception>
    public static Instance Read(string path, ReadOptions options) => InstanceReader.ReadOne(path, options);
}
