using System.Text;
using Nlns.Problem;

namespace Nlns.Formats;

/// <summary>Reads files whole and within a limit, and replaces them in one step.</summary>
internal static class Files
{
    public static byte[] ReadBytes(string path, long limit = Limits.FileBytes)
    {
        if (path.Length == 0) throw new InputException("the file name is empty");
        if (Directory.Exists(path)) throw new InputException("this is a folder, not a file");
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        long size = file.CanSeek ? file.Length : 0;

        // A pipe has no length to ask for.
        using var content = new MemoryStream(size <= limit ? (int)size : 0);
        var buffer = new byte[1 << 16];
        for (int read; Math.Max(size, content.Length) <= limit && (read = file.Read(buffer)) > 0;) content.Write(buffer, 0, read);
        if (Math.Max(size, content.Length) > limit) throw new InputException($"the file is larger than the limit of {limit / 1_000_000} MB");
        return content.Length > 0 ? content.ToArray() : throw new InputException("the file is empty");
    }

    public static string ReadText(string path) => Text.Decode(ReadBytes(path));

    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <summary>Writes beside the target and renames, so that a killed run leaves the old file or the new one, never a part.</summary>
    public static void Write(string path, byte[] bytes) => Replace(path, bytes);

    /// <summary>Fails now as <see cref="Write(string, byte[])"/> would later.</summary>
    public static void RequireWritable(string path) => Replace(path, null);

    public static void CreateFolder(string path) =>
        InputException.Naming(path, () => path.Length > 0 ? Directory.CreateDirectory(path) : throw new InputException("the folder name is empty"));

    private static void Replace(string path, byte[]? bytes)
    {
        if (path.Length == 0 || Directory.Exists(path)) throw new InputException($"{path}: cannot be written: give the name of a file");
        try
        {
            var target = new FileInfo(path);
            if (target.DirectoryName is "/dev" or "/dev/fd")
            {
                if (bytes is not null) File.WriteAllBytes(path, bytes);
                return;
            }
            ReplaceByRename(target.LinkTarget is null ? target : new FileInfo(target.ResolveLinkTarget(returnFinalTarget: true)!.FullName), bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error switch { DirectoryNotFoundException => "its folder does not exist", UnauthorizedAccessException => "permission denied", _ => error.Message };
            throw new InputException($"{path}: cannot be written: {cause}", error);
        }
    }

    private static void ReplaceByRename(FileInfo target, byte[]? bytes)
    {
        if (target.Exists && target.IsReadOnly) throw new UnauthorizedAccessException();
        string temporary = Path.Join(target.DirectoryName, $".nlns-{Path.GetRandomFileName()}.tmp");
        try
        {
            File.WriteAllBytes(temporary, bytes ?? []);
            if (target.Exists && !OperatingSystem.IsWindows()) File.SetUnixFileMode(temporary, target.UnixFileMode);
            if (bytes is not null) File.Move(temporary, target.FullName, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary)) File.Delete(temporary);
        }
    }
}
