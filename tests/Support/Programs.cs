namespace Nlns.Tests.Support;

/// <summary>The programs that the tests run: those in the folder NLNS_PROGRAMS, and else those just built.</summary>
internal static class Programs
{
    private static readonly string[] Folders =
    [
        Environment.GetEnvironmentVariable("NLNS_PROGRAMS") ?? AppContext.BaseDirectory,
        AppContext.BaseDirectory,
    ];

    public static string SearchPath =>
        string.Join(Path.PathSeparator, [.. Folders, Environment.GetEnvironmentVariable("PATH")]);

    /// <summary>The solver that was just built. It runs on .NET, and so heeds the runtime's variables.</summary>
    public static string BuiltSolver => Path.Join(AppContext.BaseDirectory, "nlns");

    public static string PathOf(string name) =>
        Folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists, Path.Join(Folders[0], name));
}
