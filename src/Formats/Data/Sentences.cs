namespace Ergodic.Formats;

/// <summary>Messages of several sentences, usually a fault and its remedy, that read the same in every locale.</summary>
internal static class Sentences
{
    public static string Join(FormattableString[] sentences) =>
        string.Join(' ', sentences.Select(FormattableString.Invariant));

    public static InvalidInputException Refusal(params FormattableString[] sentences) => new(Join(sentences));
}
