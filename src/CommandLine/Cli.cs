using System.CommandLine;

namespace Nlns.CommandLine;

internal static class ExitCode
{
    public const int Done = 0, NoSolution = 1, BadInput = 2, Missing = 3;
}

/// <summary>A device or a native library that the command needs is not there.</summary>
internal sealed class MissingException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>Runs a command, and turns each expected failure into one line and its exit code.</summary>
internal static class Cli
{
    public static int Run(Command root, string[] arguments)
    {
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors is [var mistake, ..])
        {
            string message = parsed.UnmatchedTokens is [var unknown, ..] ? $"'{unknown}' is not a known command, option or argument." : mistake.Message;
            return Fail($"{message} See --help.", ExitCode.BadInput);
        }
        return Guard(() => parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false }));
    }

    public static int Guard(Func<int> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (CodeOf(error) is { } code)
        {
            return Fail(error.Message, code);
        }
    }

    public static int? CodeOf(Exception error) => error switch
    {
        InputException or IOException => ExitCode.BadInput,
        NoSolutionException => ExitCode.NoSolution,
        MissingException => ExitCode.Missing,
        _ => null,
    };

    public static int Fail(string message, int code)
    {
        ProgressLine.Say($"error: {message.ReplaceLineEndings(" ")}");
        return code;
    }
}
