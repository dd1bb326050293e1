using System.Text.Json;

namespace HetPair.Text;

/// <summary>The names that users type for enum values: <c>HpaLinks</c> is <c>hpa-links</c>.</summary>
internal static class Names
{
    public static string Name<T>(this T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string List<T>(IEnumerable<T> values)
        where T : struct, Enum => string.Join(", ", values.Select(Name));

    public static T Parse<T>(string text, string what)
        where T : struct, Enum =>
        Enum.GetValues<T>()
            .Where(value => value.Name().Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            .ToArray()
            is [T found]
            ? found
            : throw new InputException($"{what} has no choice '{text}'. Choose from {List(Enum.GetValues<T>())}.");
}
