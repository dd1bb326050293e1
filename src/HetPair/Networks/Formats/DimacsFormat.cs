using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats;

/// <summary>
/// DIMACS: <c>p kind nodes links</c>, then <c>e i j</c> for a link or <c>a i j weight</c> for an arc.
/// </summary>
internal sealed class DimacsFormat : IFormat
{
    public string Name => "dimacs";

    public bool Recognises(Document document) =>
        document.HeadMatches(@"\A(?>c\b[^\r\n]*\s*)*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s+[cnea]\s");

    public void Read(Document document, Reading reading)
    {
        var rows = new Rows(document) { Lenient = true };
        (int count, long declared) = (0, 0);
        while (rows.Next())
        {
            switch (rows.Text(0).ToLowerInvariant())
            {
                case "p" when count == 0:
                    count = reading.DeclaredNodes(rows.Whole(2, "the number of nodes"), rows.Line);
                    declared = rows.Whole(3, "the number of links");
                    reading.NumberNodes(count);
                    break;
                case ("e" or "a") and var kind:
                    reading.ListsBothEnds |= kind == "a";
                    reading.Link(
                        (int)rows.Whole(1, "a node", 1, count) - 1,
                        (int)rows.Whole(2, "a node", 1, count) - 1,
                        rows.Number(3),
                        rows.Line
                    );
                    break;
                case not ("c" or "n"):
                    throw rows.Error(
                        $"'{Document.Excerpt(rows.LineText)}' is not a line of DIMACS. Mend or remove it."
                    );
            }
        }

        reading.RequireCount(Math.Max(declared, reading.Records), reading.Records, "links");
    }
}
