namespace Ergodic.Tests;

internal static class Refused
{
    /// <summary>The work must be refused, by a message with these words.</summary>
    public static void Saying(string words, Func<object?> work) =>
        Assert.Contains(words, Assert.Throws<InvalidInputException>(work).Message);
}
