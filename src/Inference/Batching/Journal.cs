using System.Text.Json;
using Nlns.CommandLine;

namespace Nlns.Inference.Batching;

/// <summary>
/// The records of a batch folder. Each shard appends to a file of its own and reads those of all, so shards need no
/// locks. A record is on the disk before its plan is, so the batch knows every file that it has written.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const string Stem = "nlns-batch";

    private readonly string path;
    private FileStream? file;

    public Journal(string folder, Shard shard)
    {
        path = Path.Join(folder, $"{Stem}{shard.Suffix}.jsonl");
        IEnumerable<string> journals = Directory.GetFiles(folder, $"{Stem}*.jsonl").OrderBy(File.GetLastWriteTimeUtc);
        Earlier = [.. journals.SelectMany(Read)];
    }

    /// <summary>The records of earlier runs, the oldest first.</summary>
    public ResultRecord[] Earlier { get; }

    public void Append(ResultRecord record)
    {
        // Each record starts its own line, in case a killed run left half of one.
        byte[] line =
        [
            (byte)'\n',
            .. JsonSerializer.SerializeToUtf8Bytes(record, ResultRecordJson.Default.ResultRecord),
        ];
        lock (Earlier)
        {
            file ??= new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
            file.Write(line);
            file.Flush(flushToDisk: true);
        }
    }

    public void Dispose() => file?.Dispose();

    private static IEnumerable<ResultRecord> Read(string path)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        while (reader.ReadLine() is { } line)
        {
            if (line.Length > 0 && Parse(line, path) is { } record)
                yield return record;
        }
    }

    /// <summary>Null for a line that was cut short. Its plan was never written.</summary>
    private static ResultRecord? Parse(string line, string path)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            bool isNewer =
                document.RootElement.ValueKind == JsonValueKind.Object
                && document.RootElement.TryGetProperty("format", out JsonElement format)
                && format.ValueKind == JsonValueKind.Number
                && format.GetDouble() > ResultRecord.CurrentFormat;
            if (isNewer)
            {
                throw new InputException(
                    $"{path}: its format is newer than this program's {ResultRecord.CurrentFormat}; update Nlns"
                );
            }

            return document.Deserialize(ResultRecordJson.Default.ResultRecord);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
