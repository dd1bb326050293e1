using System.Text.RegularExpressions;

namespace HetPair.Text;

/// <summary>Users spell out the Greek letters of their parameters, and a figure prints the letters.</summary>
internal static partial class GreekLetters
{
    private const string Letters = "αβγδεζηθκλμνξρστφχψω";

    private static readonly string[] Spelled = (
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega"
    ).Split(' ');

    /// <summary>The text with β for the word beta, and so on.</summary>
    public static string In(string text) =>
        Word()
            .Replace(text, word =>
                Array.IndexOf(Spelled, word.Value) is >= 0 and int at ? $"{Letters[at]}" : word.Value
            );

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
