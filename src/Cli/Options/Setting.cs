using System.CommandLine;
using Ergodic.Validation;

namespace Ergodic.Cli;

/// <summary>Options as a certificate's settings.</summary>
internal static class Setting
{
    /// <summary>The setting of <c>--time-column</c> is called timeColumn.</summary>
    public static KeyValuePair<string, object> Of(Option option, object value) => new(
        string.Concat(
            option.Name.TrimStart('-').Split('-').Select(
                (word, i) => i == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..])),
        value);

    /// <summary>Those of the numeric options that were given.</summary>
    public static IEnumerable<KeyValuePair<string, object>> Numbers(Arguments given, Option[] options) =>
        options.Where(given.Has).Select(option => Of(option, given.Number(option)!));

    public static Certificate Add(Certificate certificate, IEnumerable<KeyValuePair<string, object>> settings) =>
        certificate with { Settings = [.. certificate.Settings.Concat(settings).DistinctBy(setting => setting.Key)] };
}
