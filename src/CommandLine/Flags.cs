using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Nlns.Problem;

namespace Nlns.CommandLine;

internal enum Device { Auto, Cpu, Cuda }

/// <summary>Part <see cref="Index"/> of <see cref="Count"/>, from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Whole { get; } = new(1, 1);

    public IEnumerable<T> Of<T>(IEnumerable<T> items) => items.Where((_, position) => position % Count == Index - 1);
}

/// <summary>Options that check their own values.</summary>
internal static class Flags
{
    public static Option<T?> Number<T>(string name, string description, T least, T most) where T : struct, INumber<T> => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            if (T.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) && value >= least && value <= most) return value;
            result.AddError($"{name} takes a {(T.One / (T.One + T.One) == T.Zero ? "whole " : "")}number from {least} to {most}, not '{result.Tokens[0].Value}'.");
            return null;
        },
    };

    public static Option<T?> Choice<T>(string name, string description) where T : struct, Enum
    {
        List<string> words = [.. Enum.GetNames<T>().Select(word => word.ToLowerInvariant())];
        return new(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            CustomParser = result =>
            {
                if (words.IndexOf(result.Tokens[0].Value.ToLowerInvariant()) is >= 0 and var index) return Enum.GetValues<T>()[index];
                result.AddError($"{name} takes {string.Join(", ", words)}, not '{result.Tokens[0].Value}'.");
                return null;
            },
        };
    }

    public static Option<string> Text(string name, string value, string description) => new(name) { Description = description, HelpName = value };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Output(string value, string description, bool required = true) => new("--output", "-o") { Description = description, HelpName = value, Required = required };

    public static Option<double?> Seconds(string description) => Number("--time-limit", description, 0, 1e9);

    public static Option<long?> Seed() => Number("--seed", "Seed of all random choices (default 1).", long.MinValue, long.MaxValue);

    public static Option<int?> Threads() => Number("--threads", "Threads to use (default: all cores).", 1, Limits.Threads);

    public static Option<Device?> Device() => Choice<Device>("--device", "Where the networks run (default auto).");

    public static Option<Shard> Shard(string description) => new("--shard")
    {
        Description = description,
        HelpName = "I/N",
        CustomParser = result =>
        {
            if (result.Tokens[0].Value.Split('/') is [var left, var right] && int.TryParse(left, out int index) && int.TryParse(right, out int count) && index >= 1 && index <= count) return new(index, count);
            result.AddError($"--shard takes I/N with I from 1 to N, not '{result.Tokens[0].Value}'.");
            return null;
        },
    };

    public static Command With(this Command command, Func<ParseResult, int> action, params IEnumerable<Symbol> symbols)
    {
        foreach (Argument argument in symbols.OfType<Argument>()) command.Add(argument);
        foreach (Option option in symbols.OfType<Option>()) command.Add(option);
        command.SetAction(action);
        return command;
    }
}
