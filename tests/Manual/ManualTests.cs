using System.Text.RegularExpressions;

namespace Nlns.Tests.Manual;

/// <summary>
/// Runs the examples of each page in order, in an empty folder, with shorter time limits. A block after a "file" mark
/// is saved under that name. One after a "tested" mark needs a build or an install, and a script in .ci runs it.
/// </summary>
public partial class ManualTests : InFolder
{
    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(Repository.File("docs"), "*.md", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Repository.File(""), path))
                .Append("README.md")
                .Where(page => BlocksOf(page).Length > 0)
                .Order(),
        ];

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    public void Every_example_runs(string page)
    {
        Skip.If(OperatingSystem.IsWindows(), "the examples are for bash");
        using var roads = new LocalServer(new OsrmStandIn().Answer);
        using RunningService? service = page == "docs/service.md" ? new RunningService() : null;
        string scripts = string.Concat(Directory.GetFiles(Repository.File(".ci")).Select(File.ReadAllText));
        List<string> commands = [];
        foreach (var (mark, name, language, text) in BlocksOf(page))
        {
            if (mark == "file")
            {
                Write(name, text);
            }
            else if (mark == "tested")
            {
                Assert.Contains(name == "tests" ? text.Trim() : $"example {page} {name}", scripts);
            }
            else if (language == "sh")
            {
                commands.Add(
                    Shortened(text)
                        .Replace("http://localhost:5000", roads.Url)
                        .Replace("http://127.0.0.1:3000", service?.Url)
                );
            }
            else
            {
                Assert.Equal("text", language);
            }
        }
        if (commands.Count == 0)
            return;

        Directory.CreateSymbolicLink(PathOf("tools"), Repository.File("tools"));
        Directory.CreateSymbolicLink(PathOf("tests"), Repository.File("tests"));
        Write("examples.sh", $"source tests/Manual/stand-ins.sh {page}\n{string.Concat(commands)}");
        Finished finished = Run("bash -ex examples.sh", ("PATH", Programs.SearchPath), ("LC_ALL", "C")).Succeeded();
        Assert.DoesNotContain(" failed on ", finished.Errors);
    }

    private static (string Mark, string Name, string Language, string Text)[] BlocksOf(string page) =>
        [
            .. Block()
                .Matches(File.ReadAllText(Repository.File(page)).ReplaceLineEndings("\n"))
                .Select(block =>
                    (block.Groups[1].Value, block.Groups[2].Value, block.Groups[3].Value, block.Groups[4].Value)
                ),
        ];

    private static string Shortened(string commands) =>
        Budget().Replace(TimeLimit().Replace(commands, "--time-limit 1"), "--budget 0.01");

    [GeneratedRegex(
        @"^(?:<!-- (\w+): (\S+) -->\n)?```(\w*)\n(.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Block();

    [GeneratedRegex(@"--time-limit \d+")]
    private static partial Regex TimeLimit();

    [GeneratedRegex(@"--budget [\d.]+")]
    private static partial Regex Budget();
}
