namespace Ergodic.Formats;

/// <summary>
/// Settles what a data file leaves open. Most files need none of these; an error names the one that is needed
/// by its command-line option.
/// </summary>
public sealed record ReadOptions
{
    /// <summary><c>--format</c>. Only raw numbers need it, and only where the extension does not say.</summary>
    public DataFormat? Format { get; init; }

    /// <summary><c>--column</c>: names, or numbers from 1. One for each channel, of each path in an ensemble.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>
    /// How many values one sample must have. By default one, or as many as <see cref="Columns"/> names.
    /// </summary>
    public int? Channels { get; init; }

    /// <summary><c>--ensemble</c>: the columns are independent paths, each with its channels side by side.</summary>
    public bool Ensemble { get; init; }

    /// <summary><c>--paths</c>: how many paths an ensemble of raw numbers has, since no header says.</summary>
    public int? Paths { get; init; }

    /// <summary><c>--time-column</c>: a name, a number from 1, or "none".</summary>
    public string? TimeColumn { get; init; }

    /// <summary><c>--time-unit</c>: ns, us, ms, s, min, h or d. It overrides the header's.</summary>
    public string? TimeUnit { get; init; }

    /// <summary><c>--exact-times</c>: take the times as written, with no even grid fitted to them.</summary>
    public bool ExactTimes { get; init; }

    /// <summary><c>--separator</c>: one character, or comma, semicolon, tab or space.</summary>
    public string? Separator { get; init; }

    /// <summary><c>--decimal</c>: point or comma, as a word or the character.</summary>
    public string? DecimalMark { get; init; }

    /// <summary><c>--encoding</c>: a name such as windows-1251 or shift_jis.</summary>
    public string? Encoding { get; init; }

    /// <summary><c>--sheet</c>: a workbook's sheet, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary><c>--skip-rows</c>: lines to ignore at the top of a text file or a sheet.</summary>
    public int SkipRows { get; init; }

    /// <summary><c>--rows</c>: read no more than this many rows of data, for instance to leave out a footer.</summary>
    public long? MaxRows { get; init; }

    /// <summary><c>--missing</c>: a word or a number, such as -9999, that marks a missing value.</summary>
    public string? MissingMarker { get; init; }

    /// <summary><c>--skip-blank-lines</c>: a blank line in a one-column file is no missing sample.</summary>
    public bool SkipBlankLines { get; init; }

    /// <summary><c>--date-order</c>: dmy or mdy, for dates such as 01/02/2024.</summary>
    public string? DateOrder { get; init; }
}
