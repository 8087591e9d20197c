namespace Nlns;

/// <summary>A file, instance or option that cannot be used. The message is one line and names the cause.</summary>
public class InputException : Exception
{
    internal InputException(string message, Exception? cause = null)
        : base(OptionNames.Fill(message), cause) => MarkedMessage = message;

    /// <summary>
    /// The option that the message advises, such as "ReadOptions.Capacity", or null if it advises none.
    /// </summary>
    public string? Option => OptionNames.FirstIn(MarkedMessage);

    /// <summary>
    /// The message with the marks of <see cref="OptionNames"/>, for a caller that has its own names for them.
    /// </summary>
    internal string MarkedMessage { get; }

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
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.MarkedMessage}", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }
}
