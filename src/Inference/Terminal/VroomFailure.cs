using Nlns.CommandLine;
using Nlns.Formats.Vroom;

namespace Nlns.Inference.Terminal;

/// <summary>A failure as VROOM reports it: an object on standard output, whose code is also the exit code.</summary>
internal static class VroomFailure
{
    private const int Internal = 1;
    private const int Input = 2;
    private const int Routing = 3;

    /// <summary>
    /// Read from the bare arguments, since a mistake among the others has to be reported this way too.
    /// </summary>
    public static bool IsAskedFor(string[] arguments)
    {
        string[] words = [.. arguments.SelectMany(argument => argument.ToLowerInvariant().Split('=', ':'))];
        return words.Zip(words.Skip(1)).Contains(("--format", "vroom"));
    }

    public static int Report(Exception error)
    {
        int code = error switch
        {
            MissingException => Routing,
            _ when Cli.CodeOf(error) == ExitCode.BadInput => Input,
            _ => Internal,
        };
        string message = FlagNames.MessageOf(error);
        Console.WriteLine(VroomAnswer.Error(code, message));
        return Cli.Fail(message, code);
    }
}
