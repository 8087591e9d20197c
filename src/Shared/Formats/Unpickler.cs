using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Nlns.Formats;

/// <summary>
/// Reads Python's binary pickles as plain data: numbers, strings, lists (tuples too) and dictionaries. It never constructs
/// what a file asks for. A name is refused unless it is listed, and a call of a listed one is only recorded.
/// </summary>
internal sealed class Unpickler(byte[] bytes, params string[] allowedNames)
{
    public const byte Protocol = 0x80;
    private readonly List<object?> stack = [];
    private readonly Stack<int> marks = [];
    private readonly Dictionary<long, object?> memo = [];

    public sealed record Name(string Text);

    /// <summary>A call that the file asks for, with the items that it then sets on the result.</summary>
    public sealed record Call(string Name, List<object?> Arguments, Dictionary<object, object?> Items);

    /// <summary>A reference to data outside the pickle.</summary>
    public sealed record Persistent(object? Id);

    public int Position { get; private set; }

    /// <summary>The next pickle's value.</summary>
    public object? Load()
    {
        memo.Clear();
        for (byte code; (code = Take(1)[0]) != '.';) Step(code);
        return Pop();
    }

    public ReadOnlySpan<byte> Take(long count) =>
        count >= 0 && count <= bytes.Length - Position ? bytes.AsSpan((Position += (int)count) - (int)count, (int)count) : throw Damaged("it is cut short");

    private void Step(byte code)
    {
        switch (code)
        {
            case Protocol: Take(1); break;
            case 0x95: Take(8); break;
            case (byte)'(': marks.Push(stack.Count); break;
            case (byte)'a': Append(PopMany(1)); break;
            case (byte)'e': Append(PopToMark()); break;
            case (byte)'s': SetItems(PopMany(2)); break;
            case (byte)'u': SetItems(PopToMark()); break;
            case (byte)'q': memo[Unsigned(1)] = Top(); break;
            case (byte)'r': memo[Unsigned(4)] = Top(); break;
            case 0x94: memo[memo.Count] = Top(); break;
            case (byte)'b': Pop(); break;
            default: stack.Add(Value(code)); break;
        }
    }

    private object? Value(byte code) => (char)code switch
    {
        'N' => null,
        '\x88' or '\x89' => code == 0x88,
        'K' => Unsigned(1),
        'M' => Unsigned(2),
        'J' => (long)BinaryPrimitives.ReadInt32LittleEndian(Take(4)),
        '\x8A' => (double)new BigInteger(Take(Unsigned(1))),
        'G' => BinaryPrimitives.ReadDoubleBigEndian(Take(8)),
        'U' or '\x8C' => Encoding.UTF8.GetString(Take(Unsigned(1))),
        'T' or 'X' => Encoding.UTF8.GetString(Take(Unsigned(4))),
        ']' or ')' => new List<object?>(),
        '}' => new Dictionary<object, object?>(),
        't' or 'l' => PopToMark(),
        '\x85' or '\x86' or '\x87' => PopMany(code - 0x84),
        'h' or 'j' => memo.TryGetValue(Unsigned(code == 'h' ? 1 : 4), out object? kept) ? kept : throw Damaged("it refers to a value that it never stored"),
        'c' or 'i' => Named($"{TakeLine()}.{TakeLine()}"),
        '\x93' => PopMany(2) is [string module, string name] ? Named($"{module}.{name}") : throw Damaged("a name is not text"),
        'R' => PopMany(2) is [Name function, List<object?> arguments] ? new Call(function.Text, arguments, []) : throw Damaged("a call has no name"),
        'Q' => new Persistent(Pop()),
        _ => throw Damaged($"it has the opcode 0x{code:X2}, which is not plain data"),
    };

    private Name Named(string name) => allowedNames.Contains(name) ? new(name) : throw new InputException($"the pickle names the class or function {Text.Quote(name)}; only plain data is read");

    private long Unsigned(int size) => size switch { 1 => Take(1)[0], 2 => BinaryPrimitives.ReadUInt16LittleEndian(Take(2)), _ => BinaryPrimitives.ReadUInt32LittleEndian(Take(4)) };

    private string TakeLine() => Encoding.UTF8.GetString(Take(bytes.AsSpan(Position).IndexOf((byte)'\n') + 1)).TrimEnd('\n');

    private void Append(List<object?> items) => (Top() as List<object?> ?? throw Damaged("it appends to something that is no list")).AddRange(items);

    private void SetItems(List<object?> pairs)
    {
        var items = Top() as Dictionary<object, object?> ?? (Top() as Call)?.Items ?? throw Damaged("it sets items on something that is no dictionary");
        foreach (object?[] pair in pairs.Chunk(2))
            items[pair is [(string or long) and { } key, _] ? key : throw Damaged("a key is neither text nor a whole number")] = pair[1];
    }

    private object? Top() => stack.Count > 0 ? stack[^1] : throw Damaged("a value is missing");

    private object? Pop() => PopMany(1)[0];

    private List<object?> PopToMark() => PopMany(marks.TryPop(out int mark) ? stack.Count - mark : -1);

    private List<object?> PopMany(int count)
    {
        if (count < 0 || count > stack.Count) throw Damaged("a value is missing");
        List<object?> top = stack.GetRange(stack.Count - count, count);
        stack.RemoveRange(stack.Count - count, count);
        return top;
    }

    private InputException Damaged(string cause) => new($"the pickle is damaged at byte {Position}: {cause}");
}
