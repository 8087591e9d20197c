using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace Nlns.Formats.Benchmarks;

/// <summary>
/// Reads Python's binary pickles as plain data: numbers, strings, lists (tuples too) and dictionaries. It never builds
/// what a file asks for. A name is refused unless it is listed, and a call of a listed one is only recorded.
/// </summary>
internal sealed class Unpickler(byte[] bytes, params string[] allowedNames)
{
    /// <summary>The first byte of a binary pickle.</summary>
    public const byte Protocol = (byte)Opcode.Proto;

    private readonly List<object?> stack = [];
    private readonly Stack<int> marks = [];
    private readonly Dictionary<long, object?> memo = [];
    private int position;

    /// <summary>By the names of Python's pickletools.</summary>
    private enum Opcode
    {
        Mark = '(',
        EmptyTuple = ')',
        Stop = '.',
        BinFloat = 'G',
        BinInt = 'J',
        BinInt1 = 'K',
        BinInt2 = 'M',
        None = 'N',
        BinPersId = 'Q',
        Reduce = 'R',
        BinString = 'T',
        ShortBinString = 'U',
        BinUnicode = 'X',
        EmptyList = ']',
        Append = 'a',
        Build = 'b',
        Global = 'c',
        Appends = 'e',
        BinGet = 'h',
        Inst = 'i',
        LongBinGet = 'j',
        List = 'l',
        BinPut = 'q',
        LongBinPut = 'r',
        SetItem = 's',
        Tuple = 't',
        SetItems = 'u',
        EmptyDict = '}',
        Proto = 0x80,
        Tuple1 = 0x85,
        Tuple2 = 0x86,
        Tuple3 = 0x87,
        NewTrue = 0x88,
        NewFalse = 0x89,
        Long1 = 0x8A,
        ShortBinUnicode = 0x8C,
        StackGlobal = 0x93,
        Memoize = 0x94,
        Frame = 0x95,
    }

    /// <summary>The next pickle's value.</summary>
    public object? Load()
    {
        memo.Clear();
        for (var code = (Opcode)Take(1)[0]; code != Opcode.Stop; code = (Opcode)Take(1)[0])
            Step(code);
        return Pop();
    }

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count < 0 || count > bytes.Length - position)
            throw Damaged("it is cut short");
        ReadOnlySpan<byte> taken = bytes.AsSpan(position, (int)count);
        position += taken.Length;
        return taken;
    }

    private void Step(Opcode code)
    {
        switch (code)
        {
            case Opcode.Proto:
                Take(1);
                break;
            case Opcode.Frame:
                Take(8);
                break;
            case Opcode.Mark:
                marks.Push(stack.Count);
                break;
            case Opcode.Append:
                Append(PopMany(1));
                break;
            case Opcode.Appends:
                Append(PopToMark());
                break;
            case Opcode.SetItem:
                SetItems(PopMany(2));
                break;
            case Opcode.SetItems:
                SetItems(PopToMark());
                break;
            case Opcode.BinPut:
                memo[Unsigned(1)] = Top();
                break;
            case Opcode.LongBinPut:
                memo[Unsigned(4)] = Top();
                break;
            case Opcode.Memoize:
                memo[memo.Count] = Top();
                break;
            case Opcode.Build:
                Pop();
                break;
            default:
                stack.Add(Value(code));
                break;
        }
    }

    private object? Value(Opcode code) =>
        code switch
        {
            Opcode.None => null,
            Opcode.NewTrue or Opcode.NewFalse => code == Opcode.NewTrue,
            Opcode.BinInt1 => Unsigned(1),
            Opcode.BinInt2 => Unsigned(2),
            Opcode.BinInt => (long)BinaryPrimitives.ReadInt32LittleEndian(Take(4)),
            Opcode.Long1 => (double)new BigInteger(Take(Unsigned(1))),
            Opcode.BinFloat => BinaryPrimitives.ReadDoubleBigEndian(Take(8)),
            Opcode.ShortBinString or Opcode.ShortBinUnicode => Encoding.UTF8.GetString(Take(Unsigned(1))),
            Opcode.BinString or Opcode.BinUnicode => Encoding.UTF8.GetString(Take(Unsigned(4))),
            Opcode.EmptyList or Opcode.EmptyTuple => new List<object?>(),
            Opcode.EmptyDict => new Dictionary<object, object?>(),
            Opcode.Tuple or Opcode.List => PopToMark(),
            Opcode.Tuple1 or Opcode.Tuple2 or Opcode.Tuple3 => PopMany(code - Opcode.Tuple1 + 1),
            Opcode.BinGet => Recall(Unsigned(1)),
            Opcode.LongBinGet => Recall(Unsigned(4)),
            Opcode.Global or Opcode.Inst => Named($"{TakeLine()}.{TakeLine()}"),
            Opcode.StackGlobal => PopMany(2) is [string module, string name]
                ? Named($"{module}.{name}")
                : throw Damaged("a name is not text"),
            Opcode.Reduce => PopMany(2) is [Name function, List<object?> arguments]
                ? new Call(function.Text, arguments, [])
                : throw Damaged("a call has no name"),
            Opcode.BinPersId => new Persistent(Pop()),
            _ => throw Damaged($"it has the opcode 0x{(int)code:X2}, which is not plain data"),
        };

    private object? Recall(long key) =>
        memo.TryGetValue(key, out object? kept) ? kept : throw Damaged("it refers to a value that it never stored");

    private Name Named(string name) =>
        allowedNames.Contains(name)
            ? new Name(name)
            : throw new InputException(
                $"the pickle names the class or function {Messages.Quote(name)}; only plain data is read"
            );

    private long Unsigned(int size) =>
        size switch
        {
            1 => Take(1)[0],
            2 => BinaryPrimitives.ReadUInt16LittleEndian(Take(2)),
            _ => BinaryPrimitives.ReadUInt32LittleEndian(Take(4)),
        };

    private string TakeLine()
    {
        int length = bytes.AsSpan(position).IndexOf((byte)'\n') + 1;
        return Encoding.UTF8.GetString(Take(length)).TrimEnd('\n');
    }

    private void Append(List<object?> items)
    {
        if (Top() is not List<object?> list)
            throw Damaged("it appends to something that is no list");
        list.AddRange(items);
    }

    private void SetItems(List<object?> pairs)
    {
        var items =
            Top() as Dictionary<object, object?>
            ?? (Top() as Call)?.Items
            ?? throw Damaged("it sets items on something that is no dictionary");
        foreach (object?[] pair in pairs.Chunk(2))
        {
            if (pair is not [(string or long) and { } key, var value])
                throw Damaged("a key is neither text nor a whole number");
            items[key] = value;
        }
    }

    private object? Top() => stack.Count > 0 ? stack[^1] : throw Damaged("a value is missing");

    private object? Pop() => PopMany(1)[0];

    private List<object?> PopToMark() =>
        marks.TryPop(out int mark) ? PopMany(stack.Count - mark) : throw Damaged("a mark is missing");

    private List<object?> PopMany(int count)
    {
        if (count < 0 || count > stack.Count)
            throw Damaged("a value is missing");
        List<object?> top = stack.GetRange(stack.Count - count, count);
        stack.RemoveRange(stack.Count - count, count);
        return top;
    }

    private InputException Damaged(string cause) => new($"the pickle is damaged at byte {position}: {cause}");

    /// <summary>A class or function that the file names.</summary>
    public sealed record Name(string Text);

    /// <summary>A call that the file asks for, with the items that it then sets on the result.</summary>
    public sealed record Call(string Name, List<object?> Arguments, Dictionary<object, object?> Items);

    /// <summary>A reference to data outside the pickle.</summary>
    public sealed record Persistent(object? Id);
}
