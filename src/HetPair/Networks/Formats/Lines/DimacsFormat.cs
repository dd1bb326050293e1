using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Lines;

/// <summary>
/// DIMACS: <c>p kind nodes links</c>, then <c>e i j</c> for a link or <c>a i j weight</c> for an arc.
/// The PACE challenges leave out the <c>e</c>.
/// </summary>
internal sealed class DimacsFormat : IFormat
{
    public string Name => "dimacs";

    public bool Recognises(Document document) =>
        document.HeadMatches(
            @"\A(?>c\b[^\r\n]*\s*)*p[ \t]+(?!cnf)[a-z]+[ \t]+\d+[ \t]+\d+(\s+[cneadvx]\s|\s+\d|\s*\z)"
        );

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
                    if (document.Options.Weighted && rows.Text(1) is "min" or "MIN")
                    {
                        throw rows.Error(
                            "the arcs of a minimum-cost flow have two bounds and a cost, and no one weight. "
                                + "Leave out --weighted, or save the column that you want in an edge list."
                        );
                    }

                    break;
                case var kind when kind is "e" or "a" || Cells.IsNumber(kind):
                    int first = kind is "e" or "a" ? 1 : 0;
                    reading.Direction = kind == "a" ? Direction.Unstated : Direction.BothWays;
                    reading.Links.ListsBothEnds |= kind == "a";
                    reading.Link(
                        (int)rows.Whole(first, "a node", 1, count) - 1,
                        (int)rows.Whole(first + 1, "a node", 1, count) - 1,
                        rows.Number(first + 2),
                        rows.Line
                    );
                    break;
                // Comments, and the descriptors of nodes, geometry and parameters.
                case not ("c" or "n" or "d" or "v" or "x"):
                    throw rows.Error(
                        $"'{Document.Excerpt(rows.LineText)}' is not a line of DIMACS. Correct or remove it."
                    );
            }
        }

        reading.RequireCount(Math.Max(declared, reading.Records), reading.Records, "links");
    }
}
