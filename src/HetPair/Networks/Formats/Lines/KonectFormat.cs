using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Lines;

/// <summary>
/// KONECT's <c>out.*</c>: a line <c>% sym|asym|bip weights</c>, perhaps one of counts, then <c>i j weight time</c>.
/// </summary>
internal sealed class KonectFormat : IFormat
{
    public string Name => "konect";

    public bool Recognises(Document document) =>
        document.HeadMatches(@"\A%[ \t]*(sym|asym|bip|bipartite)([ \t,]+[\w-]+)?[ \t]*[\r\n]");

    public void Read(Document document, Reading reading)
    {
        string[][] comments =
        [
            .. document.Table.Comments.Select(line =>
                line.ToLowerInvariant().Split(['%', ' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)
            ),
        ];
        string[] kind = comments.FirstOrDefault() ?? [];
        bool bipartite = kind is ["bip" or "bipartite", ..];
        bool multiple = kind is [_, "positive" or "multiposweighted" or "multiweighted" or "multisigned"];
        reading.Direction = kind switch
        {
            ["asym", ..] => Direction.OneWay,
            ["sym" or "bip" or "bipartite", ..] => Direction.BothWays,
            _ => Direction.Unstated,
        };
        reading.Links.AreEvents = multiple;
        if (bipartite)
        {
            reading.Note(
                "The network is bipartite, and its sides are numbered separately: the labels are left1, "
                    + "right1 and so on."
            );
        }

        if (kind is [_, "dynamic"])
        {
            reading.Note("Removals of links are ignored: the network has every link that exists at any time.");
        }

        Rows rows = document.Table.OpenAll();
        double total = 0;
        while (rows.Next())
        {
            // Nodes must be whole numbers, and are kept as text so that long ones stay apart.
            _ = (rows.Whole(0, "a node"), rows.Whole(1, "a node"));
            double? weight =
                rows.Count > 2 ? rows.Real(2)
                : kind is [_, "positive"] ? 1
                : null;
            total += weight ?? 1;
            reading.Link(
                bipartite ? reading.Nodes.NodeOf("left" + rows.Text(0)) : reading.Nodes.NodeOf(rows[0]),
                bipartite ? reading.Nodes.NodeOf("right" + rows.Text(1)) : reading.Nodes.NodeOf(rows[1]),
                weight,
                rows.Line
            );
        }

        // Where the third column is a multiplicity, the count may be its sum.
        if (
            comments is [_, [var count, ..], ..]
            && long.TryParse(count, provider: null, out long declared)
            && declared > reading.Records
            && !(multiple && declared == total)
        )
        {
            reading.RequireCount(declared, reading.Records, "links");
        }
    }
}
