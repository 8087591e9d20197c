using System.Text.RegularExpressions;

namespace Nlns.Tests;

/// <summary>The folders of the source use each other in one direction only.</summary>
public partial class LayeringTests
{
    /// <summary>Each folder of the library, and all the others that it may use.</summary>
    private static readonly Dictionary<string, string> Arrows = new()
    {
        ["Common"] = "",
        ["Simd"] = "Common",
        ["Model"] = "Common",
        ["Plans"] = "Common Model",
        ["Distances"] = "Common Simd Model",
        ["Data"] = "Common Model Plans Distances",
        ["Routing"] = "Common Simd Model Plans Distances Data",
        ["Destroy"] = "Common Distances Data Routing",
        ["Repair"] = "Common Simd Model Distances Data Routing Destroy",
        ["Policies"] = "Common Simd Model Distances Data Routing Destroy Repair",
        ["Search"] = "Common Model Plans Distances Data Routing Destroy Repair Policies",
        ["Reports"] = "Common Model Plans",
        ["Solving"] = "Common Model Plans Distances Data Routing Policies Search Reports",
        ["Generation"] = "Common Model Formats",
        ["Pictures"] = "Common Model Plans Reports",
        ["Formats"] = "Common Model Plans Reports Pictures",
    };

    /// <summary>These folders only hold parts of their parents' types.</summary>
    private static readonly string[] Parts =
    [
        "Model/Serialization",
        "Plans/Reasons",
        "Data/Settings",
        "Plans/Running",
        "Plans/Saved",
        "Routing/Summaries",
        "Routing/Slack",
    ];

    /// <summary>These folders share the options for reading, and count as one.</summary>
    private static readonly string[] Reading = ["Formats/Instances", "Formats/Grids", "Formats/Cells"];

    [Fact]
    public void Each_folder_of_the_library_uses_only_those_that_it_may() =>
        Assert.Equal([], ForbiddenArrows(CodeOf("src/Shared")));

    [Fact]
    public void A_forbidden_arrow_is_found()
    {
        Dictionary<string, string> code = new()
        {
            ["Model/One.cs"] = "namespace N;\ninternal class One { Two two; }",
            ["Formats/Json/Two.cs"] = "namespace N;\ninternal class Two { }",
        };
        Assert.Equal(["Model uses Formats"], ForbiddenArrows(code));
    }

    [Fact]
    public void The_library_names_no_flag_of_a_program() =>
        Assert.DoesNotContain(CodeOf("src/Shared"), file => Flag().IsMatch(file.Value));

    [Theory]
    [InlineData("src/Inference/Runs")]
    [InlineData("src/Inference/Servers")]
    public void A_run_knows_no_console_command_line_or_process_clock(string folder) =>
        Assert.DoesNotContain(CodeOf(folder), file => Terminal().IsMatch(file.Value));

    [Theory]
    [InlineData("src/Shared")]
    [InlineData("src/Inference")]
    [InlineData("src/Training")]
    public void The_folders_of_a_project_have_no_cycle(string project) =>
        Assert.Equal([], FoldersOnCycles(CodeOf(project)));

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

    private static Dictionary<string, string> CodeOf(string folder)
    {
        string root = Repository.File(folder);
        return Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText);
    }

    private static string[] ForbiddenArrows(Dictionary<string, string> code) =>
        [
            .. (
                from folder in UsesIn(code)
                from used in folder
                let user = folder.Key.Split('/')[0]
                let target = used.Split('/')[0]
                where user.Length > 0 && user != target && !Arrows[user].Split(' ').Contains(target)
                select $"{user} uses {target}"
            ).Distinct(),
        ];

    private static string[] FoldersOnCycles(Dictionary<string, string> code)
    {
        ILookup<string, string> uses = UsesIn(code);
        return [.. uses.Select(folder => folder.Key).Where(folder => Reachable(folder, uses).Contains(folder)).Order()];
    }

    /// <summary>Returns the folders whose types each folder names.</summary>
    private static ILookup<string, string> UsesIn(Dictionary<string, string> code)
    {
        // The top folder holds only the file methods of a partial type, so the type belongs to its other part.
        var types = (
            from file in code
            from Match declared in Declaration().Matches(file.Value)
            where FolderOf(file.Key).Length > 0 || !declared.Value.Contains("partial")
            select (Name: declared.Groups[1].Value, Folder: FolderOf(file.Key), Namespace: NamespaceOf(file.Value))
        ).ToArray();
        return (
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

    private static string FolderOf(string path)
    {
        string folder = path[..Math.Max(0, path.LastIndexOf('/'))];
        if (Reading.Contains(folder))
            return Reading[0];
        return Parts.Contains(folder) ? FolderOf(folder) : folder;
    }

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

    [GeneratedRegex(@"[ ""]--[a-z]")]
    private static partial Regex Flag();

    [GeneratedRegex(@"\b(Console|ProgressLine|ProcessClock|ParseResult)\b")]
    private static partial Regex Terminal();

    /// <summary>A name after a dot is a member's.</summary>
    [GeneratedRegex(@"(?<![.\w])[A-Z]\w+")]
    private static partial Regex Identifier();

    [GeneratedRegex("//.*|\"(?:[^\"\\\\\\n]|\\\\.)*\"")]
    private static partial Regex CommentOrString();
}
