using System.Runtime.InteropServices;

namespace Ergodic.Cli;

/// <summary>
/// Tidies up on Ctrl-C and its kin, and then lets the signal end the process. Nothing is asked to cooperate,
/// so the end is prompt even in the middle of a factorisation or a blocked write.
/// </summary>
internal static class Interruption
{
    private static readonly List<PosixSignalRegistration> Registrations = [];

    /// <summary>Starts listening, once there is something to tidy.</summary>
    public static void Watch()
    {
        lock (Registrations)
        {
            if (Registrations.Count == 0)
            {
                foreach (PosixSignal signal in (ReadOnlySpan<PosixSignal>)[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT])
                {
                    Registrations.Add(PosixSignalRegistration.Create(signal, TidyUp));
                }
            }
        }
    }

    private static void TidyUp(PosixSignalContext context)
    {
        OutputFile.AbandonAll();
        Terminal.Abandon();
    }
}
