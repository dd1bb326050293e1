using System.Text.RegularExpressions;

namespace HetPair.Networks.Formats.Tables;

/// <summary>The words that people put above the columns of a network table.</summary>
internal static class ColumnNames
{
    private const string Thing =
        "(node|vertex|vertice|user|person|actor|name|label|protein|gene|author"
        + "|character|interactor|symbol|airport|id|index|idx)*";

    private static readonly (Regex From, Regex To)[] EndPairs =
    [
        .. new[]
        {
            ("source", "target"),
            ("from", "to"),
            ("source|src|origin|orig", "target|tgt|trg|dst|dest|destination"),
            ("sender", "receiver|recipient"),
            ("ego", "alter"),
            ("tail", "head"),
            ("parent", "child"),
            ("follower", "followee|followed"),
            ("citing", "cited"),
            ("von|quelle", "nach|ziel"),
            ("start", "end"),
        }.Select(pair => (Whole($"{Thing}({pair.Item1}){Thing}"), Whole($"{Thing}({pair.Item2}){Thing}"))),
    ];

    private static readonly Regex NodeName = Whole($"{Thing}s?|vertices");
    private static readonly Regex OtherName = Whole(
        $"{Thing}|t|time|timestamp|date|year|type|key|group|class|friend|neighbou?r|item|score"
    );

    /// <summary>A name without case, spaces or punctuation.</summary>
    public static string Plain(string name) =>
        name.AsSpan().ContainsAnyExceptInRange('a', 'z')
            ? string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant()
            : name;

    /// <summary>Whether a name is one that heads a column of nodes, such as <c>id</c> or <c>Node name</c>.</summary>
    public static bool IsNode(string name) => Plain(name) is { Length: > 0 } plain && NodeName.IsMatch(plain);

    /// <summary>The columns of the two ends, by names such as source and target, which nodes do not have.</summary>
    public static (int From, int To)? Ends(string[] row)
    {
        string[] names = [.. row.Take(1000).Select(Plain)];
        foreach ((Regex from, Regex to) in EndPairs)
        {
            (int From, int To) ends = (Find(names, from), Find(names, to));

            // Start and End beside other columns are more often times.
            if (ends is (>= 0, >= 0) && (names[ends.From] != "start" || ends == (0, 1)))
            {
                return ends;
            }
        }

        return null;
    }

    /// <summary>
    /// The columns of the two ends, by names such as i and j or id1 and id2, which nodes might have too.
    /// </summary>
    public static (int From, int To)? PairedEnds(string[] row)
    {
        string[] names = [.. row.Take(1000).Select(Plain)];
        for (int from = 0; from < names.Length; from++)
        {
            string? partner = names[from] switch
            {
                "i" or "nodei" => names[from][..^1] + "j",
                "u" or "nodeu" => names[from][..^1] + "v",
                var name when name.StartsWith("source", StringComparison.Ordinal) => "target" + name[6..],
                var name when name.EndsWith("source", StringComparison.Ordinal) => name[..^6] + "target",
                var name when name.StartsWith("from", StringComparison.Ordinal) => "to" + name[4..],
                var name when name.EndsWith("from", StringComparison.Ordinal) => name[..^4] + "to",
                [.. var stem, '1'] when stem.Any(char.IsLetter) && !stem.Any(char.IsDigit) => stem + "2",
                [.. var stem, 'a'] when stem.Length > 1 && (OtherName.IsMatch(stem) || !char.IsLetter(row[from][^2])) =>
                    stem + "b",
                _ => null,
            };
            if (partner is not null && Array.IndexOf(names, partner) is >= 0 and var to)
            {
                return (from, to);
            }
        }

        return null;
    }

    /// <summary>The column of the weight, or −1.</summary>
    public static int Weight(IEnumerable<string> row)
    {
        (int best, int bestRank) = (-1, 0);
        foreach ((int column, string name) in row.Index())
        {
            int rank = Plain(name) switch
            {
                "weight" => 4,
                "weights" or "edgeweight" or "edgeweights" or "linkweight" or "linkweights" or "gewicht" => 3,
                "w" or "wt" or "value" => 2,
                "strength" or "count" or "freq" or "frequency" => 1,
                _ => 0,
            };
            (best, bestRank) = rank > bestRank ? (column, rank) : (best, bestRank);
        }

        return best;
    }

    /// <summary>Whether a cell is a word that heads columns.</summary>
    public static bool IsUsual(string cell) =>
        Plain(cell) is { Length: > 1 } name && (OtherName.IsMatch(name) || Weight([name]) == 0);

    // Of source_name and source, the shorter is the end itself.
    private static int Find(string[] names, Regex pattern) =>
        Enumerable
            .Range(0, names.Length)
            .Where(column => pattern.IsMatch(names[column]))
            .OrderBy(column => names[column].Length)
            .FirstOrDefault(-1);

    private static Regex Whole(string pattern) => new($"^({pattern})$", RegexOptions.ExplicitCapture);
}
