using HetPair.Networks.Formats.Nodes;
using HetPair.Text;

namespace HetPair.Networks.Formats.Tables;

/// <summary>Each line is a node, perhaps with a colon, and then its neighbours.</summary>
internal sealed class AdjacencyListFormat : IFormat
{
    public string Name => "adjacency-list";

    public void Read(Document document, Reading reading)
    {
        Table table = document.Table;
        Nominations? survey = Nominations.Find(table);
        if (survey is null && table.Header is { } header)
        {
            reading.Note($"Took '{Document.Excerpt(string.Join(", ", header))}' as a header.");
        }

        if (survey is not null)
        {
            reading.Links.ListsBothEnds = true;
            reading.Note(
                $"Took {Document.Listed(survey.Columns.Select(column => table.Header![column]))} as the "
                    + "neighbours of the node in each row."
            );
        }
        else if (document.IsGuessed && !IsComplete(table))
        {
            reading.Note(
                "Read each line as a node followed by its neighbours. For one link on each line, give --columns."
            );
        }

        // Surveys code no answer as 0, unless that is someone's number.
        bool zeroIsBlank =
            survey is not null && table.Open().Remaining().All(row => Cells.Label(row.Text(survey.Respondent)) != "0");
        bool IsBlank(string cell) => cell == "-" || Cells.IsMissing(cell) || (zeroIsBlank && cell == "0");
        bool IsNeighbour(string cell) => cell is not ("" or ":") && (table.Header is null || !IsBlank(cell));
        foreach (Rows rows in table.Open(reading).Remaining())
        {
            string[] cells = survey is null
                ? rows.Texts()
                : [.. survey.Columns.Prepend(survey.Respondent).Select(column => Cells.Label(rows.Text(column)))];
            if (cells[0].Split(':') is [var head, var rest] && (rest.Length == 0 || rest[0] == ' '))
            {
                cells = [head, rest.Trim(), .. cells[1..]];
            }

            int from =
                cells[0].Length > 0
                    ? reading.Nodes.NodeOf(cells[0])
                    : throw rows.Error("the line has no node in its first column. Add it.");
            foreach (string cell in cells.Skip(1).Where(IsNeighbour))
            {
                reading.Link(from, reading.Nodes.NodeOf(cell), null, rows.Line);
            }
        }

        if (survey is not null && reading.Nodes.Count - table.CountRows() is > 0 and var others)
        {
            reading.Note(
                $"Nodes without a row of their own ({Numbers.Count(others)}) were named as neighbours. "
                    + "If one is a code for no answer, such as 99, leave its cells empty."
            );
        }

        new LabelFaults(document, reading, columns: null).Check();
    }

    /// <summary>
    /// Whether every node has one line, and each link is listed from both ends, or else in the way of NetworkX:
    /// from the end whose line comes first.
    /// </summary>
    public static bool IsComplete(Table table)
    {
        var labels = new LabelTable();
        var listed = new HashSet<int>();
        var balance = default(ArcBalance);
        bool forward = true;
        for (Rows rows = table.Open(); rows.Next(); )
        {
            int from = labels.NodeOf(rows[0]);
            for (int column = 1; column < rows.Count; column++)
            {
                int to = labels.NodeOf(rows[column]);
                balance.Add(from, to);
                forward &= !listed.Contains(to);
            }

            if (!listed.Add(from))
            {
                return false;
            }
        }

        return listed.Count == labels.Count && listed.Count > 2 && (balance.IsEven || forward);
    }
}
