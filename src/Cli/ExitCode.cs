using Ergodic.Validation;

namespace Ergodic.Cli;

/// <summary>What the command tells the shell.</summary>
internal static class ExitCode
{
    public const int Done = 0, Fail = 1, BadInput = 2, Inconclusive = 3;

    /// <summary>As if killed by SIGPIPE: results were lost, so it must not look like a pass.</summary>
    public const int ClosedPipe = 141;

    public static int Of(Verdict verdict) => verdict switch
    {
        Verdict.Pass => Done,
        Verdict.Fail => Fail,
        _ => Inconclusive,
    };

    /// <summary>Bad input outranks a failure, which outranks an inconclusive verdict.</summary>
    public static int Worse(int first, int second) =>
        first == BadInput || second == BadInput ? BadInput
        : first == Fail || second == Fail ? Fail
        : Math.Max(first, second);
}
