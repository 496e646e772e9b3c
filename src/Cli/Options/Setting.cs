using System.CommandLine;
using System.Text.Json;

namespace Ergodic.Cli;

/// <summary>An option as a certificate's setting.</summary>
internal static class Setting
{
    /// <summary>The setting of <c>--time-column</c> is called timeColumn.</summary>
    public static KeyValuePair<string, object> Of(Option option, object value) => new(
        JsonNamingPolicy.CamelCase.ConvertName(string.Concat(
            option.Name.Split('-', StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..]))),
        value);
}
