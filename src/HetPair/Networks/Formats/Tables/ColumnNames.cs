using System.Text.RegularExpressions;

namespace HetPair.Networks.Formats.Tables;

/// <summary>Two columns whose names mark them as the ends of a link.</summary>
/// <param name="Ends">The columns.</param>
/// <param name="IsExplicit">Whether the names are words such as source and target, which nodes do not have.</param>
/// <param name="MayBeTimes">Whether they are from and to, or start and end.</param>
internal sealed record NamedPair((int From, int To) Ends, bool IsExplicit, bool MayBeTimes);

/// <summary>The words that people put above the columns of a network table.</summary>
internal static class ColumnNames
{
    private const int NamesCompared = 1000;
    private const string Thing =
        "(node|vertex|vertice|user|person|actor|name|label|protein|gene|author"
        + "|character|interactor|participant|symbol|airport|player|team|neuron|id|index|idx)*";

    private static readonly (string[] From, string[] To)[] Roles =
    [
        .. new[]
        {
            ("source src origin orig", "target tgt trg dst dest destination"),
            ("from", "to"),
            ("sender", "receiver recipient"),
            ("ego", "alter"),
            ("tail", "head"),
            ("parent", "child"),
            ("follower", "followee followed"),
            ("citing", "cited"),
            ("von quelle", "nach ziel"),
            ("start", "end"),
        }.Select(pair => (pair.Item1.Split(' '), pair.Item2.Split(' '))),
    ];

    private static readonly Regex LinkNumber = Whole("|id|index|n|no|nr|number|record|match|key|unnamed0");
    private static readonly Regex LinkFact = Whole(
        "(from|to|start|end)?(date|time|year)|month|week|day|hour|season|episode|round|wave"
            + "|type|kind|relation|predicate|interaction|layer|sign|edge|pair|dyad|(edge|link|.*interaction)id"
    );
    private static readonly Regex Respondent = Whole(
        "(your)?name|(respondent|participant|student|pupil|child|employee|person|ego)(name|id)?"
    );
    private static readonly Regex NodeFact = Whole("label|age|sex|gender|group|class|community|cluster");
    private static readonly Regex Total = Whole("(grand|row|col|column)?(total|sum)s?|all");
    private static readonly Regex Things = Whole(Thing);
    private static readonly Regex OtherName = Whole(
        "time|timestamp|date|year|type|kind|relation|interaction|key|group|class|friend|neighbou?r|item|score"
    );

    /// <summary>A name without case, spaces or punctuation.</summary>
    public static string Plain(string name) =>
        name.AsSpan().ContainsAnyExceptInRange('a', 'z')
            ? string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant()
            : name;

    /// <summary>Whether a name heads a column of nodes, as <c>id</c> or <c>Node name</c> does.</summary>
    public static bool IsNode(string name) =>
        Plain(name) is [_, _, ..] plain && Things.IsMatch(plain.TrimEnd('s')) && plain.TrimEnd('s').Length > 0;

    /// <summary>Whether a numbered name, such as <c>node1</c> or <c>V1</c>, says nothing of a relation.</summary>
    public static bool IsGeneric(string name) =>
        string.Concat(Plain(name).Where(char.IsLetter)) is var stem
        && (IsNode(stem) || stem is "v" or "x" or "n" or "var" or "col" or "column");

    public static bool IsTime(string name) =>
        Plain(name) is "t" or "time" or "timestamp" or "contacttime" or "datetime";

    public static bool NumbersLinks(string name) => LinkNumber.IsMatch(Plain(name));

    public static bool IsRespondent(string name) => Respondent.IsMatch(Plain(name));

    /// <summary>Whether a column names, dates or classifies the links.</summary>
    public static bool DescribesLink(string name) => IsTime(name) || LinkFact.IsMatch(Plain(name));

    public static bool DescribesNode(string name) => NodeFact.IsMatch(Plain(name));

    /// <summary>Whether a label is what spreadsheets, pandas and R put on a margin.</summary>
    public static bool IsTotal(string label) => Total.IsMatch(Plain(label));

    /// <summary>Whether a cell is a word that heads columns.</summary>
    public static bool IsUsual(string cell) =>
        Plain(cell) is { Length: > 1 } name && (Things.IsMatch(name) || OtherName.IsMatch(name) || Weight([name]) == 0);

    /// <summary>Whether words such as source and target mark two columns as the ends.</summary>
    public static bool NameEnds(string[]? row) => row is not null && Explicit(row).Any();

    /// <summary>All pairs that the names mark, with the best first.</summary>
    public static IEnumerable<NamedPair> Pairs(string[] row) =>
        Explicit(row).Concat(Partners(row)).DistinctBy(pair => pair.Ends);

    /// <summary>The column of the degree, or −1.</summary>
    public static int Degree(string[] header) =>
        Array.FindIndex(header, name => Plain(name) is "k" or "degree" or "degrees" or "deg" or "degreek");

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

    // Two names go together best if the rest of them is the same, and short: source with target, before source_name.
    private static IEnumerable<NamedPair> Explicit(string[] row)
    {
        string[] names = [.. row.Take(NamesCompared).Select(Plain)];
        return from role in Roles.Index()
            from source in Marked(names, role.Item.From)
            from target in Marked(names, role.Item.To)
            where
                role.Item.From[0] != "start" || (source.Column, target.Column) == (0, 1) || source.Remainder.Length > 0
            orderby role.Index, source.Remainder != target.Remainder, source.Remainder.Length + target.Remainder.Length
            select new NamedPair(
                (source.Column, target.Column),
                IsExplicit: true,
                role.Item.From[0] is "from" or "start" && source.Remainder.Length == 0
            );
    }

    private static IEnumerable<(int Column, string Remainder)> Marked(string[] names, string[] words) =>
        (
            from column in Enumerable.Range(0, names.Length)
            from word in words
            let at = names[column].IndexOf(word, StringComparison.Ordinal)
            where at >= 0 && Things.IsMatch(names[column].Remove(at, word.Length))
            select (column, names[column].Remove(at, word.Length))
        ).Take(10);

    // Names such as i and j, or id1 and id2, which nodes might have too. V1 and V2 before V3 only count the columns.
    private static IEnumerable<NamedPair> Partners(string[] row)
    {
        string[] names = [.. row.Take(NamesCompared).Select(Plain)];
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
                [.. var stem, '1']
                    when stem.Any(char.IsLetter) && !stem.Any(char.IsDigit) && !names.Contains(stem + "3") => stem
                    + "2",
                [.. var stem, 'a'] when stem.Length > 1 && (IsUsual(stem) || !char.IsLetter(row[from][^2])) => stem
                    + "b",
                _ => null,
            };
            if (partner is not null && Array.IndexOf(names, partner) is >= 0 and var to)
            {
                yield return new NamedPair((from, to), IsExplicit: false, MayBeTimes: false);
            }
        }
    }

    private static Regex Whole(string pattern) => new($"^({pattern})$", RegexOptions.ExplicitCapture);
}
