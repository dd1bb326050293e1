using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Lines;

/// <summary>
/// LGL: <c># node</c>, then a line <c>neighbour [weight]</c> for each of its links. It has no comments.
/// </summary>
internal sealed class LglFormat : IFormat
{
    public string Name => "lgl";

    public bool Recognises(Document document)
    {
        if (!document.HeadMatches(@"\A#[ \t]*\S+[ \t]*[\r\n]"))
        {
            return false;
        }

        var heads = new List<string>();
        var neighbours = new HashSet<string>();
        bool resumes = false;
        for (Rows rows = Open(document); rows.Next() && rows.Line < Table.SampleRows; )
        {
            if (NodeOpenedBy(rows) is { } head)
            {
                heads.Add(head);
                resumes |= neighbours.Count > 0;
            }
            else if (IsNeighbour(rows) && rows.Number(1) is not double.NaN)
            {
                neighbours.Add(rows.Text(0));
            }
            else
            {
                return false;
            }
        }

        // Comments in an edge list look the same, but do not name its nodes again and again.
        return document.HasExtension("lgl") || (resumes && (neighbours.Overlaps(heads) || heads.All(Cells.IsNumber)));
    }

    public void Read(Document document, Reading reading)
    {
        int? from = null;
        for (Rows rows = Open(document); rows.Next(); )
        {
            if (NodeOpenedBy(rows) is { } head)
            {
                from = reading.Nodes.NodeOf(head);
                continue;
            }

            reading.Link(
                from is { } node && IsNeighbour(rows)
                    ? node
                    : throw rows.Error("LGL needs '# node', then lines of 'neighbour [weight]'. Correct the line."),
                reading.Nodes.NodeOf(rows[0]),
                rows.Count > 1 ? rows.Real(1) : null,
                rows.Line
            );
        }
    }

    private static Rows Open(Document document) => new(document) { NoComments = true, Lenient = true };

    private static bool IsNeighbour(Rows rows) => rows.Count <= 2 && !rows[0].StartsWith((byte)'#');

    private static string? NodeOpenedBy(Rows rows) =>
        rows[0] switch
        {
            [(byte)'#'] when rows.Count == 2 => rows.Text(1),
            [(byte)'#', _, ..] when rows.Count == 1 => rows.Text(0)[1..],
            _ => null,
        };
}
