using System.Text.RegularExpressions;

namespace Nlns.Tests;

/// <summary>No two folders of the source depend on each other, directly or through others.</summary>
public partial class LayeringTests
{
    [Theory]
    [InlineData("src/Shared")]
    [InlineData("src/Inference")]
    [InlineData("src/Training")]
    public void The_folders_of_a_project_have_no_cycle(string project)
    {
        string root = Repository.File(project);
        Dictionary<string, string> code = Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(root, path), File.ReadAllText);
        Assert.Equal([], FoldersOnCycles(code));
    }

    [Fact]
    public void A_cycle_is_found()
    {
        Dictionary<string, string> code = new()
        {
            ["A/One.cs"] = "namespace N;\ninternal class One { Two two; }",
            ["B/Two.cs"] = "namespace N;\ninternal class Two { void M() => One.Go(); }",
            ["C/Three.cs"] = "namespace N;\ninternal class Three { One one; }",
        };
        Assert.Equal(["A", "B"], FoldersOnCycles(code));
    }

    private static string[] FoldersOnCycles(Dictionary<string, string> code)
    {
        // The top folder holds only the file methods of a partial type, so the type belongs to its other part.
        var types = (
            from file in code
            from Match declared in Declaration().Matches(file.Value)
            where FolderOf(file.Key).Length > 0 || !declared.Value.Contains("partial")
            select (Name: declared.Groups[1].Value, Folder: FolderOf(file.Key), Namespace: NamespaceOf(file.Value))
        ).ToArray();
        ILookup<string, string> uses = (
            from file in code
            let words = Identifier()
                .Matches(CommentOrString().Replace(file.Value, ""))
                .Select(word => word.Value)
                .ToHashSet()
            from type in types
            where
                type.Folder != FolderOf(file.Key) && words.Contains(type.Name) && IsInScope(type.Namespace, file.Value)
            select (From: FolderOf(file.Key), To: type.Folder)
        )
            .Distinct()
            .ToLookup(use => use.From, use => use.To);
        return [.. uses.Select(folder => folder.Key).Where(folder => Reachable(folder, uses).Contains(folder)).Order()];
    }

    private static HashSet<string> Reachable(string start, ILookup<string, string> uses)
    {
        HashSet<string> seen = [];
        var waiting = new Stack<string>(uses[start]);
        while (waiting.TryPop(out string? folder))
        {
            if (!seen.Add(folder))
                continue;
            foreach (string next in uses[folder])
                waiting.Push(next);
        }
        return seen;
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(path)!;

    private static string NamespaceOf(string text) => NamespaceLine().Match(text).Groups[1].Value;

    private static bool IsInScope(string space, string text) =>
        space == "Nlns.Common"
        || $"{NamespaceOf(text)}.".StartsWith($"{space}.", StringComparison.Ordinal)
        || text.Contains($"using {space};");

    [GeneratedRegex(
        @"^(?:public|internal)[\w ]*? (?:class|struct|interface|enum|record)(?: struct)? (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    /// <summary>A name after a dot is a member's.</summary>
    [GeneratedRegex(@"(?<![.\w])[A-Z]\w+")]
    private static partial Regex Identifier();

    [GeneratedRegex("//.*|\"(?:[^\"\\\\\\n]|\\\\.)*\"")]
    private static partial Regex CommentOrString();
}
