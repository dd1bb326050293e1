namespace HetPair.Text;

/// <summary>Finds what a user meant by a word that is not known.</summary>
internal static class Spelling
{
    // Other names that the literature uses, and ours for the same thing.
    private static readonly (string Theirs, string Ours)[] Synonyms =
    [
        ("ising", "glauber"),
        ("cp", "contact"),
        ("watts", "threshold"),
        ("invasion", "reverse"),
        ("moran", "reverse"),
        ("voter", "direct"),
        ("edge", "link"),
        ("beta", "infection"),
        ("lambda", "infection"),
        ("tau", "infection"),
        ("gamma", "recovery"),
        ("mu", "recovery"),
        ("t", "temperature"),
        ("k", "mean"),
        ("gillespie", "forward"),
        ("gnp", "er"),
        ("config", "ucm"),
        ("grid", "lattice"),
        ("cycle", "ring"),
    ];

    /// <summary>The known word that is a synonym of this one or a few slips away, if there is one.</summary>
    public static string? Closest(string word, IEnumerable<string> known)
    {
        string typed = word.Trim().ToLowerInvariant();
        int allowed = Math.Min(2, typed.TrimStart('-').Length / 3);
        int Slips(string other) => Synonyms.Contains((typed, other)) ? 0 : Distance(typed, other.ToLowerInvariant());
        return known
            .Where(other => Math.Abs(other.Length - typed.Length) <= allowed || Synonyms.Contains((typed, other)))
            .Where(other => Slips(other) <= allowed)
            .MinBy(Slips);
    }

    /// <summary>A question that names the near miss, after a space; empty if there is none.</summary>
    public static string Suggestion(string word, IEnumerable<string> known) =>
        Closest(word, known) is { } near ? $" Did you mean '{near}'?" : "";

    /// <summary>The near miss, if any, and all the choices.</summary>
    public static string Advice(string word, IEnumerable<string> known) =>
        $"{Suggestion(word, known)} Choose from {string.Join(", ", known)}.".TrimStart();

    // The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            1 + Math.Min(cost[i - 1, j], cost[i, j - 1]),
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                cost[i, j] = isSwap ? Math.Min(cost[i, j], cost[i - 2, j - 2] + 1) : cost[i, j];
            }
        }

        return cost[a.Length, b.Length];
    }
}
