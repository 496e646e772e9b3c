using System.Runtime.InteropServices;

namespace Ergodic.Tests.Mutation;

/// <summary>
/// A mutant of pointer code can spoil the heap and wedge the runtime, timers and all. The system then ends this
/// process, and Stryker starts another.
/// </summary>
internal static class Watchdog
{
    /// <summary>The process ends unless this is called again within so many seconds.</summary>
    public static void Allow(double seconds) => _ =
        OperatingSystem.IsWindows() ? 0 : Alarm((uint)Math.Ceiling(seconds));

    [DllImport("libc", EntryPoint = "alarm")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern uint Alarm(uint seconds);
}
