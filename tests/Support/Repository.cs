namespace Nlns.Tests.Support;

internal static class Repository
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Example => File("tools/examples/example.vrp");
    public static string Orders => File("tools/examples/orders.xlsx");

    public static string File(string path) => Path.Join(Root, path);

    /// <summary>Returns the path of a small input that once went wrong.</summary>
    public static string Case(string path) => File($"tests/Cases/{path}");

    /// <summary>Public data, from NLNS_DATA or ../shared/data. The calling test is skipped without it.</summary>
    public static string PublicData(string path)
    {
        string found = Path.Join(Environment.GetEnvironmentVariable("NLNS_DATA") ?? File("../shared/data"), path);
        Skip.IfNot(Path.Exists(found), $"the public data is absent: {path}");
        return found;
    }

    private static string FindRoot(DirectoryInfo folder) =>
        System.IO.File.Exists(Path.Join(folder.FullName, "Nlns.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
