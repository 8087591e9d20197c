using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace Nlns.Build;

/// <summary>
/// A task of the build that gathers the licence and the notices of every package that a project restored. It fails for
/// a package whose licence it cannot give in full.
/// </summary>
public class WriteNotices : Task
{
    /// <summary>These packages only take part in the build.</summary>
    private static readonly Regex BuildOnly = new("analyzers|illink|apphost|\\.app\\.(ref|host|runtime)");

    private static readonly Regex NoticeName = new("^(licen[cs]e|notice|third.?party)", RegexOptions.IgnoreCase);

    [Required]
    public string AssetsFile { get; set; } = "";

    [Required]
    public string PackageFolders { get; set; } = "";

    /// <summary>The folder with the texts of the licences that packages only name.</summary>
    [Required]
    public string LicenceTexts { get; set; } = "";

    public string LeafletLicence { get; set; } = "";

    /// <summary>Whether the program is a native binary, which holds a part of the .NET runtime.</summary>
    public bool IsNative { get; set; }

    [Required]
    public string OutputFile { get; set; } = "";

    public override bool Execute()
    {
        var text = new StringBuilder("Nlns holds or uses the software below, each under its own licence.\n");
        var printed = new Dictionary<string, string>();
        foreach (string folder in RestoredPackages())
            AddPackage(text, folder, printed);
        if (File.Exists(LeafletLicence))
            text.Append(Heading("Leaflet")).Append(File.ReadAllText(LeafletLicence));
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(OutputFile)));
        if (!File.Exists(OutputFile) || File.ReadAllText(OutputFile) != text.ToString())
            File.WriteAllText(OutputFile, text.ToString());
        return !Log.HasLoggedErrors;
    }

    private static string Heading(string title) => $"\n{new string('=', 80)}\n{title}\n\n";

    private IEnumerable<string> RestoredPackages()
    {
        MatchCollection packages = Regex.Matches(
            File.ReadAllText(AssetsFile),
            "\"type\": \"package\",\\s*\"path\": \"([^\"]+)\""
        );

        // The native binary also holds ASP.NET Core, which is restored as a framework and not as a package.
        IEnumerable<string> frameworks = Regex
            .Matches(
                IsNative ? File.ReadAllText(AssetsFile) : "",
                "\"name\": \"(Microsoft.AspNetCore.App.Runtime[^\"]+)\",\\s*\"version\": \"\\[([^,]+),"
            )
            .Cast<Match>()
            .Select(pack => $"{pack.Groups[1].Value}/{pack.Groups[2].Value}".ToLowerInvariant());
        return packages
            .Cast<Match>()
            .Select(package => package.Groups[1].Value)
            .Where(path => !BuildOnly.IsMatch(path) && (IsNative || !path.Contains("ilcompiler")))
            .Concat(frameworks)
            .Select(path => PackageFolders.Split(';').Select(root => Path.Combine(root, path)).First(Directory.Exists));
    }

    private void AddPackage(StringBuilder text, string folder, Dictionary<string, string> printed)
    {
        XDocument manifest = XDocument.Load(Directory.GetFiles(folder, "*.nuspec").Single());
        string title = $"{Field("id")} {Field("version")}";
        text.Append(Heading(title));
        text.Append(Field("copyright") ?? $"Copyright (c) {Field("authors")}").Append("\n\n");
        string[] own = Directory
            .GetFiles(folder)
            .Where(path => NoticeName.IsMatch(Path.GetFileName(path)))
            .OrderBy(path => path)
            .ToArray();
        string named = Path.Combine(LicenceTexts, $"{Field("license")}.txt");
        bool hasOwnLicence = own.Any(path =>
            Path.GetFileName(path).StartsWith("licen", StringComparison.OrdinalIgnoreCase)
        );
        if (!hasOwnLicence && !File.Exists(named))
        {
            Log.LogError($"{title} has no licence file, and there is no {named}.");
            return;
        }
        foreach (string path in hasOwnLicence ? own : own.Prepend(named))
        {
            // Many packages of one maker carry the same long files.
            string content = File.ReadAllText(path).Trim();
            bool isRepeated = path != named && printed.ContainsKey(content);
            text.Append(isRepeated ? $"Its {Path.GetFileName(path)} is that of {printed[content]} above." : content)
                .Append("\n\n");
            if (!isRepeated)
                printed[content] = title;
        }

        string Field(string name) =>
            manifest.Descendants().FirstOrDefault(field => field.Name.LocalName == name)?.Value;
    }
}
