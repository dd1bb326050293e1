using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats;

/// <summary>
/// LGL, as igraph writes it: <c># node</c>, then a line <c>neighbour [weight]</c> for each of its links.
/// </summary>
internal sealed class LglFormat : IFormat
{
    public string Name => "lgl";

    public bool Recognises(Document document)
    {
        if (!document.HeadMatches(@"\A# \S+[ \t]*[\r\n]"))
        {
            return false;
        }

        // Comments in an edge list look the same, but do not name its nodes again and again.
        string[][] lines =
        [
            .. document
                .Head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .SkipLast(1)
                .Select(line => line.Trim().Split(' ')),
        ];
        string[] heads = [.. lines.Where(line => line[0] == "#").Select(line => line[^1])];
        return lines.All(line =>
                line[0] == "#" ? line.Length == 2 : line.Length == 1 || (line.Length == 2 && Table.IsNumber(line[1]))
            )
            && (
                document.HasExtension("lgl")
                || (
                    lines.SkipWhile(line => line[0] == "#").Any(line => line[0] == "#")
                    && (heads.Intersect(lines.Select(line => line[0])).Any() || heads.All(Table.IsNumber))
                )
            );
    }

    public void Read(Document document, Reading reading)
    {
        var rows = new Rows(document);
        int? from = null;
        while (rows.NextLine())
        {
            if (rows.IsComment)
            {
                from = reading.Nodes.NodeOf(rows.LineText[1..].Trim());
            }
            else if (rows.Count > 0)
            {
                reading.Link(
                    from is { } node && rows.Count <= 2
                        ? node
                        : throw rows.Error("LGL needs '# node', then lines of 'neighbour [weight]'. Mend the line."),
                    reading.Nodes.NodeOf(rows[0]),
                    rows.Count > 1 ? rows.Real(1) : null,
                    rows.Line
                );
            }
        }
    }
}
