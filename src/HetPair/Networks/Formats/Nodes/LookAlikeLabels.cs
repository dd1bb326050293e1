using System.Globalization;
using System.Text;

namespace HetPair.Networks.Formats.Nodes;

/// <summary>Finds two labels that are probably one node, typed in two ways.</summary>
internal static class LookAlikeLabels
{
    private const int Checked = 200_000;

    /// <summary>A note on the first such pair, if there is one.</summary>
    public static string? Find(IEnumerable<string> labels)
    {
        var seen = new Dictionary<string, string>();
        foreach (string label in labels.Take(Checked).OrderByDescending(HasCombiningMark))
        {
            string folded = Fold(label),
                blanked = BlankAccents(folded);
            if (
                seen.TryGetValue(folded, out string? other)
                || (blanked != folded && seen.TryGetValue(blanked, out other))
            )
            {
                return $"The labels '{Document.Excerpt(other)}' and '{Document.Excerpt(label)}' look alike, and are "
                    + "two nodes. "
                    + "If they are one, spell them the same way.";
            }

            seen[HasCombiningMark(label) ? blanked : folded] = label;
        }

        return null;
    }

    private static bool IsMark(char character) => char.GetUnicodeCategory(character) == UnicodeCategory.NonSpacingMark;

    private static bool HasCombiningMark(string label) =>
        !Ascii.IsValid(label) && label.Any(character => character is >= '\u0300' and <= '\u036F');

    // Without case, full-width forms, spaces, invisible characters or a final full stop.
    private static string Fold(string label) =>
        string.Concat(
            label
                .TrimEnd('.')
                .Where(character =>
                    !char.IsWhiteSpace(character) && char.GetUnicodeCategory(character) != UnicodeCategory.Format
                )
                .Select(character =>
                    char.ToLowerInvariant(
                        character is >= '\uFF01' and <= '\uFF5E' ? (char)(character - 0xFEE0) : character
                    )
                )
        );

    // An accent is part of its letter or follows it. Unicode normalisation would equate the two, but needs ICU.
    private static string BlankAccents(string label) =>
        Ascii.IsValid(label)
            ? label
            : string.Concat(
                label.Select(
                    (character, at) =>
                        IsMark(character) ? ""
                        : character is >= '\u00C0' and <= '\u024F' or >= '\u1E00' and <= '\u1EFF'
                        || (at + 1 < label.Length && IsMark(label[at + 1]))
                            ? "\0"
                        : character.ToString()
                )
            );
}
