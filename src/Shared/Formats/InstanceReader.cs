using Nlns.Problem;

namespace Nlns.Formats;

/// <summary>What the user says about a file. Each overrides what the file says.</summary>
internal sealed record ReadOptions(bool Split = false, Metric? Rounding = null, decimal? Capacity = null, int? Vehicles = null, string? MatrixFile = null);

/// <summary>Tells the formats apart by content.</summary>
internal static class InstanceReader
{
    public static Instance ReadOne(string path, ReadOptions options) => ReadAll(path, options) switch
    {
        [var instance] => instance,
        var set => throw new InputException($"{path}: this is a set of {set.Length} instances; use nlns batch"),
    };

    public static Instance[] ReadAll(string path, ReadOptions options) =>
        InputException.Naming(path, () => Parse(Files.ReadBytes(path), Path.GetFileNameWithoutExtension(path), options));

    public static Instance[] Parse(byte[] bytes, string name, ReadOptions options)
    {
        if (bytes is not [Unpickler.Protocol, <= 5, ..]) return [ParseText(Text.Decode(bytes), options).ToInstance(name, options)];
        return [.. PickledSet.Parse(bytes).Select((sheet, index) => sheet.ToInstance($"{name}-{index:00000}", options))];
    }

    private static Sheet ParseText(string text, ReadOptions options)
    {
        Line[] head = [.. Text.Lines(text).Take(20)];
        if (head.Length == 0) throw new InputException("the file is empty");
        if (head[0].Text[0] is '{' or '[' && head[0].Text[1..].TrimStart() is [] or ['"' or '{' or '}' or '[' or ']' or '/', ..]) return JsonInstance.Parse(text, options);
        if (head.Any(line => TsplibDocument.Recognises(line.Text))) return Tsplib.Parse(text);
        if (head.Any(line => line.Text.StartsWith("CUST NO.", StringComparison.OrdinalIgnoreCase)))
            throw new InputException("this is a Solomon instance with time windows, which are not supported");
        return head[0].Words() is [_, _, ..] words && words.All(word => word.IsNumber) ? Dimacs.Parse(text) : CsvInstance.Parse(text, options);
    }
}
