namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// One degree for each node: in a column, on one line, or in the column <c>degree</c> of a table of nodes.
/// </summary>
internal sealed class DegreeSequenceFormat : IFormat
{
    public string Name => "degree-sequence";

    public void Read(Document document, Reading reading)
    {
        Table table = document.Table;
        int named = ColumnNames.Degree(table.Header ?? []);
        var degrees = new List<int>();
        for (Rows rows = table.Open(reading); rows.Next(); )
        {
            if (named < 0 && rows.Count > 1 && table.Sample.Count > 1 && document.Options.Format is null)
            {
                throw rows.Error(
                    "the line has several values where other lines have one degree. Correct it, or give --format."
                );
            }

            foreach (string cell in named >= 0 ? [rows.Text(named)] : rows.Texts())
            {
                degrees.Add(
                    Cells.Number(cell.Trim('[', ']')) is var degree
                    && double.IsInteger(degree)
                    && degree is >= 0 and <= int.MaxValue
                        ? (int)degree
                        : throw rows.Error(
                            $"a degree must be a whole number from 0 up, not '{Document.Excerpt(cell)}'. "
                                + "Correct the line."
                        )
                );
            }
        }

        if (!degrees.Any(degree => degree > 0))
        {
            throw document.Error(
                "no node has a degree above 0, so there are no links. Give a file with at least one link."
            );
        }

        reading.Note("Read one degree for each node. The file holds no links.");
        DegreeLaw distribution = DegreeLaw.FromSequence(degrees);
        reading.DegreeLaw = document.Options.Nodes is { } nodes
            ? DegreeLaw.FromShares(nodes, distribution.Degrees.Zip(distribution.Shares))
            : distribution;
    }
}
