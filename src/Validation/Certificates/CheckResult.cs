namespace Ergodic.Validation;

/// <summary>What one check found.</summary>
public sealed record CheckResult
{
    /// <summary>The check's stable name, such as <c>innovation-variance</c>.</summary>
    public required string Name { get; init; }

    /// <summary>Pass, fail or skipped.</summary>
    public required Verdict Verdict { get; init; }

    /// <summary>The test statistic; null when skipped.</summary>
    public double? Statistic { get; init; }

    /// <summary>The check's own p-value, before allowing for the other checks; null when skipped.</summary>
    public double? PValue { get; init; }

    /// <summary>The p-value below which the check fails: its share of alpha. Null when skipped.</summary>
    public double? Threshold { get; init; }

    /// <summary>What was measured, in a sentence; for a skipped check, why it does not apply.</summary>
    public required string Detail { get; init; }
}
