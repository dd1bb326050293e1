using System.Globalization;
using System.Text.Json;

namespace HetPair.Text;

/// <summary>The names that users type for enum values: <c>HpaLinks</c> is <c>hpa-links</c>.</summary>
internal static class Names
{
    public static string Name<T>(this T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string List<T>(IEnumerable<T> values)
        where T : struct, Enum => Join(values.Select(Name));

    /// <summary>Words as a sentence lists them: a, b and c.</summary>
    public static string Join(IEnumerable<string> words, string last = "and") =>
        words.ToArray() is [.. { Length: > 0 } others, var final]
            ? $"{string.Join(", ", others)} {last} {final}"
            : string.Concat(words);

    /// <summary>Words as they begin a sentence or a title.</summary>
    public static string Capitalized(string words) =>
        words.Length == 0 ? words : char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>The same, but a first word such as q or β keeps its case, since Q is another quantity.</summary>
    public static string CapitalizedUnlessSymbol(string text) =>
        text.Split(' ')[0].Length > 2 ? Capitalized(text) : text;

    /// <summary>A user's text of at most so many characters. Both ends stay, since either may tell it apart.</summary>
    public static string Shortened(string text, int most)
    {
        var letters = new StringInfo(text);
        int kept = (most - 1) / 2;
        return letters.LengthInTextElements <= most
            ? text
            : $"{letters.SubstringByTextElements(0, kept)}…"
                + letters.SubstringByTextElements(letters.LengthInTextElements - kept);
    }

    public static T Parse<T>(string text, string what)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Where(value => value.Name().Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            .ToArray()
            is [T found]
            ? found
            : throw new InputException(
                $"{what} has no choice '{text}'. {Spelling.Advice(text, Enum.GetValues<T>().Select(Name))}"
            );
}
