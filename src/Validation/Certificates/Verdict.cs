namespace Ergodic.Validation;

/// <summary>The outcome of a certificate or of one of its checks.</summary>
public enum Verdict
{
    /// <summary>Nothing contradicts the model.</summary>
    Pass,

    /// <summary>The record is not a sample of the model.</summary>
    Fail,

    /// <summary>There is too little data to decide.</summary>
    Inconclusive,

    /// <summary>The check does not apply to this record. A certificate as a whole is never skipped.</summary>
    Skipped,
}
