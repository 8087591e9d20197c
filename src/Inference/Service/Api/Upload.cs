using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;
using Nlns.Inference.Service.Core;

namespace Nlns.Inference.Service.Api;

/// <summary>
/// The fields and files of a request, all in memory. It is a form of several parts, or one instance with its fields in
/// the query.
/// </summary>
internal sealed class Upload
{
    public const string InstanceField = "instance";

    /// <summary>Takes the files that the instance or a mapping names.</summary>
    private const string SideFileField = "file";

    private const int MostParts = 1000;

    private readonly Dictionary<string, byte[]> filesByName = [];

    /// <summary>A file's field has the file's name as its value.</summary>
    public List<(string Name, string Value)> Fields { get; } = [];

    public static async Task<Upload> ReadAsync(HttpContext http)
    {
        var upload = new Upload();
        upload.Fields.AddRange(
            http.Request.Query.SelectMany(field => field.Value.Select(value => (field.Key, value ?? "")))
        );
        if (http.Request.GetMultipartBoundary() is not [_, ..] boundary)
        {
            upload.AddFile(InstanceField, "input", await BytesOfAsync(http.Request.Body));
            return upload;
        }

        var parts = new MultipartReader(boundary, http.Request.Body);
        while (await parts.ReadNextSectionAsync(http.RequestAborted) is { } part)
        {
            if (upload.Fields.Count + upload.filesByName.Count > MostParts)
            {
                throw new RefusalException(
                    StatusCodes.Status413PayloadTooLarge,
                    $"the form has more than {MostParts} parts"
                );
            }
            if (part.AsFileSection() is { } file)
                upload.AddFile(file.Name, file.FileName, await BytesOfAsync(part.Body));
            else if (part.AsFormDataSection() is { } field)
                upload.Fields.Add((field.Name, Encoding.UTF8.GetString(await BytesOfAsync(part.Body))));
        }
        return upload;

        async Task<byte[]> BytesOfAsync(Stream body) => (await Files.CopyAsync(body, http.RequestAborted)).ToArray();
    }

    /// <summary>Removes a field, and returns its value if it was there.</summary>
    public string? Take(string name)
    {
        string? value = Fields.FindLast(field => field.Name == name).Value;
        Fields.RemoveAll(field => field.Name == name);
        return value;
    }

    /// <summary>
    /// Opens a file of the request by its name, and never one of the machine's. It returns null if there is none.
    /// </summary>
    public Stream? Open(string name) =>
        filesByName.TryGetValue(Path.GetFileName(name), out byte[]? bytes)
            ? new MemoryStream(bytes, writable: false)
            : null;

    /// <summary>Opens the file that a field names.</summary>
    public Stream Open(string field, string? name) =>
        Open(name ?? "") ?? throw RefusalException.BadField(field, $"the field '{field}' must hold a file");

    private void AddFile(string field, string path, byte[] bytes)
    {
        string name = Path.GetFileName(path) is [_, ..] own ? own : field;

        // Some clients give every file the same name.
        if (!filesByName.TryAdd(name, bytes))
        {
            name = $"{field}-{name}";
            filesByName[name] = bytes;
        }
        if (field != SideFileField)
            Fields.Add((field, name));
    }
}
