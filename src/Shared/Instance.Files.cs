using Nlns.Formats;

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

    /// <summary>
    /// Reads an instance of any known format from the rest of a stream, which stays open. No file is opened, except
    /// through <see cref="ReadOptions.OpenFile"/>.
    /// </summary>
    /// <exception cref="InputException">The content is malformed.</exception>
    public static Instance Read(Stream stream, ReadOptions options) =>
        InstanceReader.ReadOne(Files.Copy(stream), options);

    /// <summary>
    /// Reads as <see cref="Read(Stream, ReadOptions)"/> does, from a stream that may not be read synchronously, such as
    /// a request's body.
    /// </summary>
    /// <exception cref="InputException">The content is malformed.</exception>
    public static async Task<Instance> ReadAsync(
        Stream stream,
        ReadOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        MemoryStream content = await Files.CopyAsync(stream, cancellation).ConfigureAwait(false);
        return InstanceReader.ReadOne(content, options ?? new ReadOptions());
    }
}
