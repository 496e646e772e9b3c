namespace Ergodic.Reporting;

/// <summary>The one door through which text enters a page.</summary>
internal static class Markup
{
    public static string Escape(string text) => TextReport.Printable(text)
        .Replace("&", "&amp;", StringComparison.Ordinal)
        .Replace("<", "&lt;", StringComparison.Ordinal)
        .Replace(">", "&gt;", StringComparison.Ordinal)
        .Replace("\"", "&quot;", StringComparison.Ordinal);

    public static string Element(string tag, string text, string? cssClass = null) =>
        $"<{tag}{(cssClass is null ? "" : $" class=\"{cssClass}\"")}>{Escape(text)}</{tag}>";
}
