namespace Nlns;

/// <summary>A file, instance or option that cannot be used. The message is one line and names the cause.</summary>
public class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(message, cause) { }

    internal static InputException At(int line, string cause) => new($"line {line}: {cause}");

    /// <summary>Runs <paramref name="use"/> and puts the file's name before whatever is wrong with it.</summary>
    internal static T Naming<T>(string path, Func<T> use)
    {
        try
        {
            return use();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: no such file or folder", error);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }
}
