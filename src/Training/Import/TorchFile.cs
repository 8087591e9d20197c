using System.IO.Compression;
using System.Runtime.InteropServices;
using Nlns.Formats.Benchmarks;
using Nlns.Policies;

namespace Nlns.Training.Import;

/// <summary>What torch.save wrote, in the legacy layout or the zip of PyTorch 1.6 on, read as plain data.</summary>
internal sealed class TorchFile
{
    private const string Rebuild = "torch._utils._rebuild_tensor_v2";
    private const long LegacyVersion = 1001;

    private static readonly string[] AllowedNames = ["collections.OrderedDict", "torch.FloatStorage", Rebuild];

    private readonly Dictionary<string, float[]> storages = [];

    public TorchFile(byte[] bytes)
    {
        object? root = bytes switch
        {
            [(byte)'P', (byte)'K', ..] => ReadZip(bytes),
            [Unpickler.Protocol, ..] => ReadLegacy(bytes),
            _ => throw new InputException("not a PyTorch file"),
        };
        Root = AsDictionary(root);
    }

    public Dictionary<object, object?> Root { get; }

    public static Dictionary<object, object?> AsDictionary(object? value) =>
        value switch
        {
            Dictionary<object, object?> plain => plain,
            Unpickler.Call ordered => ordered.Items,
            _ => throw new InputException("the file does not hold a dictionary with 'parameters'"),
        };

    /// <summary>A tensor's values in row-major order, however it was strided.</summary>
    public WeightTensor Tensor(object? value, string name, params long[] expected)
    {
        if (value is not Unpickler.Call { Name: Rebuild } call)
            throw Damaged();
        if (
            call.Arguments
            is not [Unpickler.Persistent source, long offset, List<object?> shape, List<object?> strides, ..]
        )
        {
            throw Damaged();
        }

        if (
            source.Id is not (List<object?> and [_, _, string key, ..])
            || !storages.TryGetValue(key, out float[]? storage)
        )
        {
            throw Damaged();
        }

        if (strides.Count != shape.Count || !strides.All(stride => stride is long))
            throw Damaged();
        if (!shape.SequenceEqual(expected.Cast<object>()))
            throw new InputException($"the tensor '{name}' is not of shape [{string.Join(", ", expected)}]");

        long[] places = [offset];
        foreach (var (side, stride) in expected.Zip(strides.Cast<long>()))
        {
            places =
            [
                .. places.SelectMany(start => Enumerable.Range(0, (int)side).Select(step => start + step * stride)),
            ];
        }

        if (places.Any(place => place < 0 || place >= storage.Length))
            throw new InputException($"the tensor '{name}' reaches outside its data");
        return new WeightTensor(expected, Array.ConvertAll(places, place => storage[place]));

        InputException Damaged() => new($"the tensor '{name}' is missing or damaged");
    }

    private static float[] ToFloats(ReadOnlySpan<byte> bytes) => MemoryMarshal.Cast<byte, float>(bytes).ToArray();

    private static byte[] Unpack(ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        var content = new byte[entry.Length];
        stream.ReadExactly(content);
        return content;
    }

    // Five pickles: a magic number, a version, facts about the system, the object, and the keys of the storages that
    // follow.
    private object? ReadLegacy(byte[] bytes)
    {
        var pickles = new Unpickler(bytes, AllowedNames);
        object?[] parts = [.. Enumerable.Range(0, 5).Select(_ => pickles.Load())];
        if (parts is not [_, LegacyVersion, _, var root, List<object?> keys])
            throw new InputException("not a PyTorch file");
        foreach (string key in keys.OfType<string>())
        {
            long count = BitConverter.ToInt64(pickles.Take(sizeof(long)));
            storages[key] = ToFloats(pickles.Take(sizeof(float) * count));
        }
        return root;
    }

    private object? ReadZip(byte[] bytes)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Sum(entry => Math.Abs((double)entry.Length)) > Limits.ModelBytes)
            {
                throw new InputException(
                    $"the archive unpacks to more than the limit of {Limits.ModelBytes / 1_000_000} MB"
                );
            }

            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                if (entry.FullName.EndsWith("/data/" + entry.Name, StringComparison.Ordinal))
                    storages[entry.Name] = ToFloats(Unpack(entry));
            }
            ZipArchiveEntry pickle = archive.Entries.FirstOrDefault(entry => entry.Name == "data.pkl")
                ?? throw new InputException("not a PyTorch file: it has no data.pkl");
            return new Unpickler(Unpack(pickle), AllowedNames).Load();
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or NotSupportedException or OverflowException)
        {
            throw new InputException($"the zip archive is damaged: {error.Message}", error);
        }
    }
}
