using HetPair.Networks.Formats.Nodes;
using HetPair.Networks.Formats.Tables;
using HetPair.Text;

namespace HetPair.Networks.Formats.Lines;

/// <summary>Pajek's .net, and a .paj project with one network: vertices, then edges, arcs, lists or matrices.</summary>
internal sealed class PajekFormat : IFormat
{
    private const double DefaultWeight = 1;

    public string Name => "pajek";

    public bool Recognises(Document document) => document.HeadMatches(@"(\A|[\r\n])[ \t]*\*[ \t]*vertices[ \t]+\d");

    public void Read(Document document, Reading reading) => new Parser(document, reading).Read();

    private sealed class Parser(Document document, Reading reading)
    {
        private readonly Rows rows = new(document) { Lenient = true };
        private string section = "";
        private string? attribute;
        private int count = -1;
        private int firstMode;
        private long cell;
        private long? declaredLinks;
        private long linksBefore;

        // In a two-mode network the rows of a matrix are the first mode, and its columns the second.
        private int MatrixColumns => count - firstMode;

        private long MatrixCells => (long)(firstMode > 0 ? firstMode : count) * MatrixColumns;

        public void Read()
        {
            while (rows.Next())
            {
                if (rows[0] is [(byte)'*', ..])
                {
                    EndSection();
                    StartSection();
                }
                else
                {
                    ReadRow();
                }
            }

            EndSection();
        }

        private string AttributeName(string kind, int first) =>
            rows.Count > first ? string.Join(' ', rows.Texts()[first..]) : kind;

        private void StartSection()
        {
            int first = rows[0].Length == 1 ? 2 : 1;
            string name = rows.Text(first - 1).TrimStart('*').ToLowerInvariant();
            (cell, declaredLinks, linksBefore) = (0, null, reading.Records);
            switch (name)
            {
                case "vertices" when section == "other":
                    return;
                case "vertices":
                    count =
                        count < 0
                            ? reading.DeclaredNodes(rows.Whole(first, "the number of vertices"), rows.Line)
                            : throw document.SecondGraph(rows.Line);
                    firstMode =
                        rows.Count > first + 1 ? (int)rows.Whole(first + 1, "the size of the first mode", 0, count) : 0;
                    reading.NumberNodes(count);
                    break;
                case "edges" or "arcs" or "edgeslist" or "arcslist" or "matrix":
                    _ =
                        count >= 0
                            ? count
                            : throw rows.Error($"*{name} comes before *Vertices. Put the vertices first.");
                    declaredLinks =
                        name is "edges" or "arcs" && LabelTable.TryPlainInteger(rows[first], out long links)
                            ? links
                            : null;
                    reading.Links.ListsBothEnds |= name == "matrix" && firstMode == 0;
                    if (rows[first] is [(byte)':', ..])
                    {
                        string[] words = [rows.Text(first)[1..], .. rows.Texts()[(first + 1)..]];
                        words = words is ["", _, ..] ? words[1..] : words;
                        reading.Relations.Enter(words[0], string.Join(' ', words[1..]));
                    }

                    break;
                case "partition" or "vector" or "permutation" or "cluster" or "hierarchy":
                    attribute = name is "partition" or "vector" ? AttributeName(name, first) : null;
                    name = "other";
                    break;
                case "network" or "description":
                    break;
                default:
                    throw rows.Error($"Pajek has no section '{Document.Excerpt(rows.LineText)}'. Correct the line.");
            }

            section = name;
            reading.Direction = name switch
            {
                "arcs" or "arcslist" => Direction.OneWay,
                "matrix" when firstMode == 0 => Direction.Unstated,
                _ => Direction.BothWays,
            };
        }

        private void EndSection()
        {
            if (section == "matrix")
            {
                reading.RequireCount(MatrixCells, cell, "matrix entries");
            }

            long found = reading.Records - linksBefore;
            reading.RequireCount(Math.Max(declaredLinks ?? 0, found), found, "links");
        }

        private void ReadRow()
        {
            switch (section)
            {
                case "vertices":
                    int vertex = Vertex(0);
                    reading.Names[vertex] = rows.Count > 1 ? rows.Text(1) : Numbers.Exact(vertex + 1);
                    break;
                case "edges" or "arcs":
                    ReadLink();
                    break;
                case "edgeslist" or "arcslist":
                    for (int column = 1, from = Vertex(0); column < rows.Count; column++)
                    {
                        reading.Link(from, Vertex(column), DefaultWeight, rows.Line);
                    }

                    break;
                case "matrix":
                    ReadMatrixRow();
                    break;
                case "other" when attribute is not null && cell < count:
                    reading.Attribute((int)cell++, attribute, rows.Text(0));
                    break;
            }
        }

        private void ReadLink()
        {
            // A line may open with the number of its relation, as in "2: 1 3".
            int first = rows[0] is [.., (byte)':'] ? 1 : 0;
            if (first == 1)
            {
                reading.Relations.Enter(rows.Text(0)[..^1]);
            }

            // Times in brackets, or drawing options such as "c Blue", may stand where the weight would.
            bool hasWeight = rows[first + 2] is [< (byte)'A', ..];
            reading.Link(
                Vertex(first),
                Vertex(first + 1),
                hasWeight ? rows.Number(first + 2) : DefaultWeight,
                rows.Line
            );
        }

        private void ReadMatrixRow()
        {
            for (int column = 0; column < rows.Count; column++, cell++)
            {
                double value =
                    cell < MatrixCells
                        ? rows.Real(column)
                        : throw rows.Error("the matrix has more entries than *Vertices allows. Correct one of them.");
                if (value != 0)
                {
                    reading.Link(
                        (int)(cell / MatrixColumns),
                        firstMode + (int)(cell % MatrixColumns),
                        value,
                        rows.Line
                    );
                }
            }
        }

        // In lists a minus sign only changes how a link is drawn.
        private int Vertex(int column) =>
            section is "edgeslist" or "arcslist"
            && rows.Number(column) is <= -1 and var signed
            && -signed <= count
            && double.IsInteger(signed)
                ? (int)-signed - 1
                : (int)rows.Whole(column, "a vertex", 1, count) - 1;
    }
}
