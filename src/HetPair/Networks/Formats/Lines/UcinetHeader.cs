using System.Text;
using System.Text.RegularExpressions;

namespace HetPair.Networks.Formats.Lines;

/// <summary>What a DL file says before <c>DATA:</c>.</summary>
internal sealed class UcinetHeader
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private static readonly Regex DataMark = new(@"\bdata[ \t]*:|^[ \t]*data[ \t]*$", AnyCase | RegexOptions.Multiline);
    private static readonly Regex Word = new(
        """
        "(?<text>[^"\n]*)"|(?<text>[^\s,]+)
        """
    );
    private static readonly Regex Phrase = new(
        @"(?<![^\s,])((?<key>n|nr|nc|nm)(\s*=\s*|[ \t]+)(?<value>\d{1,15})\b"
            + @"|(?<key>format|diagonal)(\s*[=:]\s*|[ \t]+)(?<value>\w+)"
            + @"|((?<side>row|col|matrix|level)(umn)?\s+)?(?<key>labels)((?<embedded>[\s:=]+embedded\s*:?)|\s*:))",
        AnyCase
    );

    private readonly Document document;
    private readonly Dictionary<string, string> settings = [];

    public UcinetHeader(Document document)
    {
        this.document = document;
        string text = Encoding.UTF8.GetString(document.Content).ReplaceLineEndings("\n");
        Match mark = DataMark.Match(text) is { Success: true } found
            ? found
            : throw document.Error(
                "the DL file has no line 'DATA:'. It may be cut short, or keep its data in another file: add them."
            );
        Match[] phrases = [.. Phrase.Matches(text[..mark.Index]).Append(mark)];
        foreach ((Match phrase, Match next) in phrases.Zip(phrases.Skip(1)))
        {
            string embedded = phrase.Groups["embedded"].Success ? " embedded" : "";
            string key = $"{phrase.Groups["side"]}{phrase.Groups["key"]}{embedded}";
            settings.TryAdd(
                key.ToLowerInvariant(),
                phrase.Groups["value"].Success
                    ? phrase.Groups["value"].Value.ToLowerInvariant()
                    : text[(phrase.Index + phrase.Length)..next.Index]
            );
        }

        MatrixLabels = Words(
            settings.GetValueOrDefault("matrixlabels") ?? settings.GetValueOrDefault("levellabels", "")
        );
        int first = 1 + text.AsSpan(0, mark.Index).Count('\n');
        Lines = text[(mark.Index + mark.Length)..]
            .Split('\n')
            .Select((line, at) => (Words: Words(line), Line: first + at))
            .Where(line => line.Words.Length > 0);
    }

    /// <summary>The lines of data that are not blank.</summary>
    public IEnumerable<(string[] Words, int Line)> Lines { get; }

    public string Format => settings.GetValueOrDefault("format", "fullmatrix");

    public bool HasDiagonal => !settings.GetValueOrDefault("diagonal", "present").StartsWith('a');

    public string[] MatrixLabels { get; }

    /// <summary>Whether rows and columns are counted apart, as they are for two kinds of node.</summary>
    public bool SizesBothSides => !settings.ContainsKey("n");

    public long Matrices => Count("nm") ?? 1;

    /// <summary>The number of rows (side <c>row</c>) or columns (<c>col</c>).</summary>
    public long Size(string side) =>
        Count(side == "row" ? "nr" : "nc")
        ?? Count("n")
        ?? throw document.Error("the DL file does not give the number of nodes. Add it after DL, as in N=10.");

    public bool Embeds(string side) =>
        settings.ContainsKey("labels embedded") || settings.ContainsKey(side + "labels embedded");

    /// <summary>The labels of a side, if they are listed. Those with spaces may stand one on each line.</summary>
    public string[] Labels(string side)
    {
        if ((settings.GetValueOrDefault(side + "labels") ?? settings.GetValueOrDefault("labels")) is not { } list)
        {
            return [];
        }

        string[] Split(params char[] marks) =>
            [
                .. list.Split(marks, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(label => label.Trim('"')),
            ];
        return new[] { Words(list), Split('\n'), Split('\n', ',') }.FirstOrDefault(labels =>
            labels.Length == Size(side)
        )
            ?? throw document.Error(
                $"the DL file lists {Words(list).Length} labels for {Size(side)} nodes. Put quotes around "
                    + "labels with spaces, or correct the number."
            );
    }

    private static string[] Words(string line) => [.. Word.Matches(line).Select(word => word.Groups["text"].Value)];

    private long? Count(string key) =>
        settings.TryGetValue(key, out string? digits) ? long.Parse(digits, provider: null) : null;
}
