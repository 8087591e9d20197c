using System.Text;

namespace Nlns.Common;

/// <summary>Opens files within a limit, and replaces them in one step.</summary>
internal static class Files
{
    /// <summary>The file name that stands for standard input.</summary>
    public const string StandardInput = "-";

    private const int ChunkBytes = 1 << 16;

    /// <summary>A stream that can seek. What comes through a pipe is held in memory for that.</summary>
    public static Stream Open(string path, long limit = Limits.FileBytes)
    {
        if (path.Length == 0)
            throw new InputException("the file name is empty");
        if (Directory.Exists(path))
            throw new InputException("this is a folder, not a file");
        Stream file =
            path == StandardInput && !File.Exists(path)
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return Seekable(file, limit);
    }

    /// <summary>Takes over a stream, and returns one that can seek and is neither empty nor above the limit.</summary>
    public static Stream Seekable(Stream file, long limit = Limits.FileBytes)
    {
        Stream stream = file is { CanSeek: true, Length: > 0, Position: 0 } ? file : Drain(file, limit);
        long length = stream.Length;
        if (length > 0 && length <= limit)
            return stream;

        stream.Dispose();
        throw new InputException(
            length == 0 ? "the file is empty" : $"the file is larger than the limit of {limit / 1_000_000} MB"
        );
    }

    /// <summary>
    /// Copies the rest of a caller's stream into memory, and leaves the stream open. It stops soon after the limit.
    /// </summary>
    public static MemoryStream Copy(Stream source, long limit = Limits.FileBytes)
    {
        var content = new MemoryStream();
        var chunk = new byte[ChunkBytes];
        for (int read = source.Read(chunk); read > 0 && content.Length <= limit; read = source.Read(chunk))
            content.Write(chunk, 0, read);
        content.Position = 0;
        return content;
    }

    /// <summary>Copies as <see cref="Copy"/> does, from a stream that may not be read synchronously.</summary>
    public static async Task<MemoryStream> CopyAsync(Stream source, CancellationToken cancellation)
    {
        var content = new MemoryStream();
        var chunk = new byte[ChunkBytes];
        while (content.Length <= Limits.FileBytes)
        {
            int read = await source.ReadAsync(chunk, cancellation).ConfigureAwait(false);
            if (read == 0)
                break;
            content.Write(chunk, 0, read);
        }
        content.Position = 0;
        return content;
    }

    public static byte[] ReadBytes(string path, long limit = Limits.FileBytes)
    {
        using Stream stream = Open(path, limit);
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <summary>
    /// Writes beside the target, flushes to disk and renames, so that a killed run or a power cut leaves the old file
    /// or the new one, never a part.
    /// </summary>
    public static void Write(string path, byte[] bytes) => Replace(path, bytes);

    /// <summary>Fails now as <see cref="Write(string, byte[])"/> would later.</summary>
    public static void RequireWritable(string path) => Replace(path, null);

    public static void CreateFolder(string path)
    {
        if (path.Length == 0)
            throw new InputException("the folder name is empty");
        for (string? folder = Path.GetFullPath(path); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            if (File.Exists(folder))
                throw new InputException($"{path}: the folder cannot be made, since {folder} is a file");
        }
        InputException.Naming(path, () => Directory.CreateDirectory(path));
    }

    /// <summary>The full path, with every symbolic link on the way followed.</summary>
    public static string RealPath(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } folder)
            return full;
        var entry = new FileInfo(Path.Join(RealPath(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null
            ? entry.FullName
            : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private static MemoryStream Drain(Stream pipe, long limit)
    {
        using (pipe)
            return Copy(pipe, limit);
    }

    private static void Replace(string path, byte[]? bytes)
    {
        if (path.Length == 0 || Directory.Exists(path))
            throw new InputException($"{path}: cannot be written: give the name of a file");
        try
        {
            // A device such as /dev/stdout must be written to, not replaced.
            bool isDevice = new FileInfo(path).DirectoryName is "/dev" or "/dev/fd";
            if (!isDevice)
                ReplaceByRename(new FileInfo(RealPath(path)), bytes);
            else if (bytes is not null)
                File.WriteAllBytes(path, bytes);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            string cause = error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission denied",
                ArgumentOutOfRangeException => "it would be larger than this system lets a file be",
                _ => error.Message,
            };
            throw new InputException($"{path}: cannot be written: {cause}", error);
        }
    }

    private static void ReplaceByRename(FileInfo target, byte[]? bytes)
    {
        if (target.Exists && target.IsReadOnly)
            throw new UnauthorizedAccessException();
        string temporary = Path.Join(target.DirectoryName, $".nlns-{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (bytes is null)
                    return;
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }
            if (target.Exists && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(temporary, target.UnixFileMode);
            File.Move(temporary, target.FullName, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }
}
