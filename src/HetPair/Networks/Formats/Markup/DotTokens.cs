using System.Text;
using System.Text.RegularExpressions;

namespace HetPair.Networks.Formats.Markup;

/// <summary>The names, keywords and punctuation of a DOT file, one at a time.</summary>
internal sealed class DotTokens
{
    private static readonly Regex Blank = new(@"\G(?>\s+|(//|#)[^\r\n]*|/\*[\s\S]*?\*/)*");
    private static readonly Regex Bare = new(@"\G(-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?(?![\w.])|[\w\u0080-\uFFFF]+)");
    private static readonly string[] Keywords = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
    private readonly Document document;
    private readonly string text;
    private int position;
    private int counted;
    private string token = "";

    public DotTokens(Document document)
    {
        (this.document, text) = (document, Encoding.UTF8.GetString(document.Content).ReplaceLineEndings("\n"));
        Advance();
    }

    public int Line { get; private set; } = 1;

    public bool SeesName { get; private set; }

    public bool AtEnd => !SeesName && token.Length == 0;

    public bool Sees(string symbol) => !SeesName && token.Equals(symbol, StringComparison.OrdinalIgnoreCase);

    /// <summary>Moves past a keyword or punctuation mark, if it comes next.</summary>
    public bool Take(string symbol)
    {
        bool found = Sees(symbol);
        if (found)
        {
            Advance();
        }

        return found;
    }

    public void Expect(string symbol)
    {
        if (!Take(symbol))
        {
            throw Unexpected($"'{symbol}'");
        }
    }

    public string? TakeName() => SeesName ? Name() : null;

    public string Name()
    {
        string name = SeesName ? token : throw Unexpected("a name");
        Advance();
        return name;
    }

    public InputException Unexpected(string expected) =>
        AtEnd
            ? CutShort()
            : document.Error(
                Line,
                $"DOT needs {expected} here, and not '{Document.Excerpt(token)}'. Correct the line."
            );

    private InputException CutShort() =>
        document.Error(Line, "the DOT ends inside a graph or string. It may be cut short: get it again.");

    private void Advance()
    {
        SkipBlanks();
        Line += text.AsSpan(counted..position).Count('\n');
        counted = position;
        SeesName = true;
        ReadOnlySpan<char> rest = text.AsSpan(position);
        if (rest is ['"' or '<', ..])
        {
            token = rest[0] == '"' ? Quoted() : Html();
            return;
        }

        Match bare = Bare.Match(text, position);
        int length = rest is ['-', '-' or '>', ..] ? 2 : Math.Min(1, rest.Length);
        token = bare.Success ? bare.Value : text.Substring(position, length);
        SeesName = bare.Success && !Keywords.Contains(token, StringComparer.OrdinalIgnoreCase);
        position += token.Length;
    }

    private void SkipBlanks() => position += Blank.Match(text, position).Length;

    // Strings may run over lines after a backslash, and be joined by a plus.
    private string Quoted()
    {
        var value = new StringBuilder();
        do
        {
            for (position++; Current != '"'; position++)
            {
                value.Append(
                    text.AsSpan(position) switch
                    {
                        ['\\', '"', ..] => text.AsSpan(++position, 1),
                        ['\\', '\\', ..] => text.AsSpan(position++, 2),
                        ['\\', '\n', ..] => text.AsSpan(position++, 0),
                        _ => text.AsSpan(position, 1),
                    }
                );
            }

            position++;
        } while (SkipsPlus());

        return value.ToString();
    }

    private char Current => position < text.Length ? text[position] : throw CutShort();

    private bool SkipsPlus()
    {
        SkipBlanks();
        if (!text.AsSpan(position).StartsWith('+'))
        {
            return false;
        }

        position++;
        SkipBlanks();
        return Current == '"';
    }

    private string Html()
    {
        int start = position++;
        for (int depth = 1; depth > 0; position++)
        {
            depth += Current switch
            {
                '<' => 1,
                '>' => -1,
                _ => 0,
            };
        }

        return text[(start + 1)..(position - 1)];
    }
}
