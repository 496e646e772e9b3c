namespace Ergodic;

/// <summary>A model, a record or a setting that cannot be used. The message names the fault and the remedy.</summary>
public sealed class InvalidInputException : ArgumentException
{
    /// <summary>Creates the exception with a message fit to show to a user.</summary>
    public InvalidInputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <summary>
    /// Whether the fault is a covariance that no signal has, which a caller may be able to explain better.
    /// </summary>
    internal bool IsNotACovariance { get; private init; }

    internal InvalidInputException AsNotACovariance() => new(Message) { IsNotACovariance = true };
}
