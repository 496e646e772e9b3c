namespace Ergodic.Tests;

/// <summary>Where tests find the checkout's own files, and other people's data beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>
    /// A file under ../shared/data. Where it is absent the calling [SkippableFact] is skipped,
    /// unless ERGODIC_REQUIRE_SHARED is set, as it is in CI.
    /// </summary>
    public static string SharedData(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", relativePath));
        bool required = Environment.GetEnvironmentVariable("ERGODIC_REQUIRE_SHARED") is not null;
        Skip.If(!required && !System.IO.File.Exists(path), $"../shared/data/{relativePath} is absent.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "Validation.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
