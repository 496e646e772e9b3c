namespace Ergodic.Tests.Mutation;

/// <summary>Stryker hides a runner's output, so it goes to a file beside the runner.</summary>
internal static class Journal
{
    public static void Write(string line) =>
        File.AppendAllText(Path.Combine(AppContext.BaseDirectory, $"runner-{Environment.ProcessId}.log"), line + "\n");
}
