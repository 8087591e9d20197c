using System.CommandLine;
using System.CommandLine.Parsing;
using System.Runtime.InteropServices;

namespace Nlns.CommandLine;

/// <summary>Runs a command, and turns each expected failure into one line and its exit code.</summary>
internal static class Cli
{
    /// <summary>SIGXFSZ, which .NET has no name for.</summary>
    private const PosixSignal FileSizeSignal = (PosixSignal)25;

    /// <param name="root">The program's commands.</param>
    /// <param name="arguments">The arguments as the user gave them.</param>
    /// <param name="report">Reports every failure in another way, and returns the exit code.</param>
    public static int Run(Command root, string[] arguments, Func<Exception, int>? report = null)
    {
        // A file name may start with @.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if ((UnknownOptionIn(parsed) ?? MistakeIn(parsed)) is { } message)
        {
            var usage = new InputException($"{message} See --help.");
            return report?.Invoke(usage) ?? Fail(usage.Message, ExitCode.BadInput);
        }
        // At a limit on the size of files the system would end the process, and leave half a file behind.
        using PosixSignalRegistration? tooLarge = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(FileSizeSignal, signal => signal.Cancel = true);
        try
        {
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (OperationCanceledException)
        {
            return Fail("interrupted before there was a plan", ExitCode.Interrupted);
        }
        catch (Exception error) when (report is not null)
        {
            return report(error);
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            return Fail(
                "out of memory; allow the program more, or give it a smaller input or fewer threads",
                ExitCode.Missing
            );
        }
        catch (Exception error) when (CodeOf(error) is { } code)
        {
            return Fail(FlagNames.MessageOf(error), code);
        }
    }

    /// <summary>Null for an exception that means a fault in the program.</summary>
    public static int? CodeOf(Exception error) =>
        error switch
        {
            InputException or IOException or UnauthorizedAccessException => ExitCode.BadInput,
            NoSolutionException => ExitCode.NoSolution,
            MissingException or ExternalException => ExitCode.Missing,
            _ => null,
        };

    private static string? MistakeIn(ParseResult parsed)
    {
        if (parsed.Errors is not [var mistake, ..])
            return null;
        return parsed.UnmatchedTokens is [var unknown, ..]
            ? $"'{unknown}' is not a known command, option or argument."
            : mistake.Message;
    }

    /// <summary>The parser takes an unknown option for a file's name, and would then blame the real one.</summary>
    private static string? UnknownOptionIn(ParseResult parsed)
    {
        if (parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash))
            return null;
        IEnumerable<string> words = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens);
        return
            words.FirstOrDefault(word => word is ['-', '-' or (>= 'a' and <= 'z'), ..] && !File.Exists(word))
                is { } option
            ? $"'{option.Split('=')[0]}' is not a known option."
            : null;
    }

    public static int Fail(string message, int code)
    {
        ProgressLine.Say($"error: {message.ReplaceLineEndings(" ")}");
        return code;
    }
}
