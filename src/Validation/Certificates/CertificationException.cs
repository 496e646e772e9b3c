namespace Ergodic.Validation;

/// <summary>A record did not pass. The message is the verdict and its findings.</summary>
public sealed class CertificationException : Exception
{
    internal CertificationException(Certificate certificate)
        : base(certificate.ToString()) => Certificate = certificate;

    /// <summary>The whole certificate.</summary>
    public Certificate Certificate { get; }
}
