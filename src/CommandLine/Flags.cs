using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace Nlns.CommandLine;

/// <summary>Options that check their own values.</summary>
internal static class Flags
{
    private const double MostSeconds = 1e9;

    public static Option<T?> Number<T>(string name, string description, T least, T most)
        where T : struct, INumber<T>
    {
        return new Option<T?>(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = Parse,
        };

        T? Parse(ArgumentResult result)
        {
            string text = result.Tokens[0].Value;
            bool isNumber = T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value);
            if (isNumber && value >= least && value <= most)
                return value;
            string kind = T.CreateTruncating(0.5) == T.Zero ? "whole number" : "number";
            result.AddError($"{name} takes a {kind} from {least} to {most}, not '{text}'.");
            return null;
        }
    }

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] words = Array.ConvertAll(Enum.GetNames<T>(), word => word.ToLowerInvariant());
        return new Option<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            CustomParser = Parse,
        };

        T? Parse(ArgumentResult result)
        {
            string text = result.Tokens[0].Value;
            int index = Array.IndexOf(words, text.ToLowerInvariant());
            if (index >= 0)
                return Enum.GetValues<T>()[index];
            result.AddError($"{name} takes {string.Join(", ", words)}, not '{text}'.");
            return null;
        }
    }

    public static Option<string> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Output(string value, string description, bool required = true) =>
        new("--output", "-o")
        {
            Description = description,
            HelpName = value,
            Required = required,
        };

    public static Option<double?> Seconds(string description) => Number("--time-limit", description, 0, MostSeconds);

    public static Option<bool> Quiet() => Switch("--quiet", "Say only warnings and errors beside the result.");

    public static Option<long?> Seed() =>
        Number("--seed", "Seed of all random choices (default 1).", long.MinValue, long.MaxValue);

    public static Option<int?> Threads() =>
        Number("--threads", "Threads to use (default: all cores).", 1, Limits.Threads);

    public static Option<Device?> Device() => Choice<Device>("--device", "Where the networks run (default auto).");

    public static Option<Shard?> Shard(string description) =>
        new("--shard")
        {
            Description = description,
            HelpName = "I/N",
            CustomParser = ParseShard,
        };

    public static Argument<string[]> Inputs(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.OneOrMore };

    /// <summary>Gives a command its action, and its arguments and options.</summary>
    public static Command With(this Command command, Func<ParseResult, int> action, params IEnumerable<Symbol> symbols)
    {
        foreach (Argument argument in symbols.OfType<Argument>())
            command.Add(argument);
        foreach (Option option in symbols.OfType<Option>())
            command.Add(option);
        command.SetAction(action);
        return command;
    }

    private static Shard? ParseShard(ArgumentResult result)
    {
        string text = result.Tokens[0].Value;
        int[] numbers = Array.ConvertAll(text.Split('/'), part => int.TryParse(part, out int number) ? number : 0);
        if (numbers is [>= 1 and var index, var count] && index <= count)
            return new Shard(index, count);
        result.AddError($"--shard takes I/N with I from 1 to N, not '{text}'.");
        return null;
    }
}
