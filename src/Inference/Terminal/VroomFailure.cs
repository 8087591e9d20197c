using Nlns.CommandLine;
using Nlns.Formats.Vroom;
using Nlns.Inference.Runs;

namespace Nlns.Inference.Terminal;

/// <summary>A failure as VROOM reports it: an object on standard output, whose code is also the exit code.</summary>
internal static class VroomFailure
{
    /// <summary>
    /// Read from the bare arguments, since a mistake among the others has to be reported this way too.
    /// </summary>
    public static bool IsAskedFor(string[] arguments)
    {
        string[] words = [.. arguments.SelectMany(argument => argument.ToLowerInvariant().Split('=', ':'))];
        return arguments is ["vroom", ..] || words.Zip(words.Skip(1)).Contains(("--format", "vroom"));
    }

    public static int Report(Exception error)
    {
        int code = VroomRun.CodeOf(error);
        string message = FlagNames.MessageOf(error);
        Console.WriteLine(VroomAnswer.Error(code, message));
        return Cli.Fail(message, code);
    }
}
