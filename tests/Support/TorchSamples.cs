using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using Nlns.Policies;

namespace Nlns.Tests.Support;

/// <summary>Files in the two layouts of torch.save, for an operator with point destroy of degree 0.25.</summary>
internal static class TorchSamples
{
    public static byte[] Save(Weights tensors, bool zipped)
    {
        byte[] root = Pickle([
            .. "}("u8,
            .. Str("destroy_operation"),
            .. Str("P"),
            .. Str("p_destruction"),
            (byte)'G',
            .. BitConverter.GetBytes(0.25).Reverse(),
            .. Str("parameters"),
            .. "ccollections\nOrderedDict\n)R("u8,
            .. tensors.SelectMany(Entry),
            .. "uu"u8,
        ]);
        if (!zipped)
        {
            return
            [
                .. Pickle(Int(0)),
                .. Pickle(Int(1001)),
                .. Pickle([(byte)'}']),
                .. root,
                .. Pickle([.. "]("u8, .. tensors.Keys.SelectMany(Str), (byte)'e']),
                .. tensors.Values.SelectMany(tensor =>
                    BitConverter.GetBytes((long)tensor.Values.Length).Concat(Data(tensor))
                ),
            ];
        }
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (
                var (name, bytes) in tensors
                    .Select(tensor => ($"data/{tensor.Key}", Data(tensor.Value)))
                    .Prepend(("data.pkl", root))
            )
            {
                using Stream entry = archive.CreateEntry($"model/{name}", CompressionLevel.NoCompression).Open();
                entry.Write(bytes);
            }
        }
        return stream.ToArray();
    }

    private static IEnumerable<byte> Entry(KeyValuePair<string, WeightTensor> tensor) =>
        [
            .. Str(tensor.Key),
            .. "ctorch._utils\n_rebuild_tensor_v2\n(("u8,
            .. Str("storage"),
            .. "ctorch\nFloatStorage\n"u8,
            .. Str(tensor.Key),
            .. Str("cpu"),
            .. Int(tensor.Value.Values.Length),
            .. "tQ"u8,
            .. Int(0),
            .. Tuple(tensor.Value.Shape),
            .. Tuple(
                tensor.Value.Shape.Select(
                    (_, axis) => tensor.Value.Shape.Skip(axis + 1).Aggregate(1L, (size, side) => size * side)
                )
            ),
            0x89,
            .. "}tR"u8,
        ];

    private static byte[] Data(WeightTensor tensor) => MemoryMarshal.AsBytes(tensor.Values.AsSpan()).ToArray();

    private static byte[] Pickle(byte[] body) => [0x80, 2, .. body, (byte)'.'];

    private static byte[] Str(string text) =>
        [(byte)'X', .. BitConverter.GetBytes(text.Length), .. Encoding.ASCII.GetBytes(text)];

    private static byte[] Int(long value) => [(byte)'J', .. BitConverter.GetBytes((int)value)];

    private static byte[] Tuple(IEnumerable<long> values) => [(byte)'(', .. values.SelectMany(Int), (byte)'t'];
}
