using HetPair.Networks.Formats.Tables;
using HetPair.Text;

namespace HetPair.Networks.Formats.Lines;

/// <summary>UCINET's DL language: full and half matrices, edge lists and node lists, of one mode or two.</summary>
internal sealed class UcinetFormat : IFormat
{
    // UCINET writes 1e38 for a missing value.
    private const double Missing = 1e37;

    public string Name => "ucinet-dl";

    public bool Recognises(Document document) =>
        document.HeadMatches(@"\Adl[\s,:]+((n|nr|nc|nm)\s*=|(n|nr|nc|nm)[ \t]+\d[\s\S]*\bdata\b|format\b|title\b)");

    public void Read(Document document, Reading reading) =>
        new Parser(document, reading, new UcinetHeader(document)).Read();

    /// <summary>The rows or the columns, with the labels that are known so far. UCINET ignores their case.</summary>
    private sealed class Side(int count, int firstNode)
    {
        public int Count => count;

        public int FirstNode => firstNode;

        public Dictionary<string, int> Places { get; } = new(StringComparer.OrdinalIgnoreCase);
    }

    private sealed class Parser(Document document, Reading reading, UcinetHeader header)
    {
        private long missing;

        public void Read()
        {
            (string[] rowLabels, string[] columnLabels) = (header.Labels("row"), header.Labels("col"));
            bool labelled = rowLabels.Length > 0 && columnLabels.Length > 0;
            bool differ = labelled
                ? !rowLabels.Intersect(columnLabels, StringComparer.OrdinalIgnoreCase).Any()
                : header.SizesBothSides && !header.Embeds("row") && !header.Format.EndsWith('1');
            bool bipartite = header.Size("row") != header.Size("col") || header.Format.EndsWith('2') || differ;
            int shift = reading.NumberMatrix(header.Size("row"), header.Size("col"), bipartite, line: 0);
            var rows = new Side((int)header.Size("row"), 0);
            Side columns = bipartite ? new Side((int)header.Size("col"), shift) : rows;
            Name(rows, rowLabels);
            Name(columns, bipartite || rowLabels.Length == 0 ? columnLabels : []);
            switch (header.Format)
            {
                case "fullmatrix" or "fm" or "full":
                    ReadMatrices(rows, columns, (_, _) => true, bipartite ? [] : columnLabels);
                    break;
                case "upperhalf" or "uh" or "lowerhalf" or "lh":
                    (reading.Direction, reading.Links.ListsBothEnds) = (Direction.BothWays, false);
                    ReadMatrices(
                        rows,
                        columns,
                        (row, column) => header.Format[0] == 'u' ? column >= row : column <= row,
                        []
                    );
                    break;
                case "edgelist1" or "edgelist2" or "edgelist" or "el1" or "el2":
                    ReadLists(rows, columns, oneLinkEach: true);
                    break;
                case "nodelist1" or "nodelist2" or "nodelist" or "nl1" or "nl2":
                    ReadLists(rows, columns, oneLinkEach: false);
                    break;
                default:
                    throw document.Error(
                        $"UCINET's DL format '{Document.Excerpt(header.Format)}' is not read. Export it as a "
                            + "full matrix or an edge list."
                    );
            }

            // Nodes without links have no embedded label.
            foreach (int node in reading.Names.Count > 0 ? Enumerable.Range(0, shift + columns.Count) : [])
            {
                reading.Names.TryAdd(node, $"unnamed{node + 1}");
            }

            MatrixFormat.NoteMissing(reading, missing);
        }

        private void Enter(long matrix) =>
            reading.Relations.Enter(Numbers.Exact(matrix + 1), header.MatrixLabels.ElementAtOrDefault((int)matrix));

        private void Name(Side side, string[] labels)
        {
            foreach ((int place, string label) in labels.Index())
            {
                side.Places.TryAdd(label, place);
                reading.Names[side.FirstNode + place] = label;
            }
        }

        // Line breaks mean nothing in a matrix.
        private void ReadMatrices(Side rows, Side columns, Func<int, int, bool> isListed, string[] columnLabels)
        {
            using IEnumerator<(string Word, int Line)> words = header
                .Lines.SelectMany(line => line.Words.Where(word => word != "!").Select(word => (word, line.Line)))
                .GetEnumerator();
            (string Word, int Line) Next() =>
                words.MoveNext()
                    ? words.Current
                    : throw document.Error(
                        "the DL matrix has fewer entries than its header says. It may be cut short: get it "
                            + "again, or correct the header."
                    );

            // Columns go by their labels, where those are the rows' in another order.
            bool reordered =
                columnLabels.Length > 0
                && rows.Places.Count == rows.Count
                && rows.Places.Keys.ToHashSet(rows.Places.Comparer).SetEquals(columnLabels);
            for (long matrix = 0; matrix < header.Matrices && rows.Count > 1; matrix++)
            {
                Enter(matrix);
                int[] places =
                [
                    .. Enumerable
                        .Range(0, columns.Count)
                        .Select(column =>
                            header.Embeds("col") ? Embedded(columns, Next())
                            : reordered ? rows.Places[columnLabels[column]]
                            : column
                        ),
                ];
                for (int row = 0; row < rows.Count; row++)
                {
                    int from = header.Embeds("row") ? Embedded(rows, Next()) : row;
                    foreach (
                        int column in Enumerable
                            .Range(0, columns.Count)
                            .Where(column => isListed(row, column) && (header.HasDiagonal || column != row))
                    )
                    {
                        Link(from, columns.FirstNode + places[column], Next());
                    }
                }
            }

            if (words.MoveNext())
            {
                throw document.Error(
                    words.Current.Line,
                    "the DL matrix has more entries than its header says. Correct N, or NM for several matrices."
                );
            }
        }

        private void ReadLists(Side rows, Side columns, bool oneLinkEach)
        {
            int matrix = 0;
            foreach ((string[] words, int line) in header.Lines)
            {
                if (words[0] == "!")
                {
                    matrix++;
                    continue;
                }

                Enter(matrix);
                int Node(Side side, string name, string word) =>
                    side.FirstNode + (header.Embeds(name) ? Embedded(side, (word, line)) : Numbered(side, word, line));
                if (oneLinkEach && words.Length > 3)
                {
                    throw document.Error(
                        line,
                        "a DL edge list needs two nodes and perhaps a value. Put quotes around labels with spaces."
                    );
                }

                int from = Node(rows, "row", words[0]);
                foreach (string word in words.Skip(1).Take(oneLinkEach ? 1 : words.Length))
                {
                    Link(from, Node(columns, "col", word), (oneLinkEach && words.Length == 3 ? words[2] : "1", line));
                }
            }
        }

        private void Link(int from, int to, (string Word, int Line) entry)
        {
            double value = Cells.IsEntry(entry.Word)
                ? Cells.Value(entry.Word)
                : throw document.Error(
                    entry.Line,
                    $"'{Document.Excerpt(entry.Word)}' stands where DL needs a number. Correct it, or add "
                        + "LABELS EMBEDDED to the header."
                );
            missing += value is double.NaN or >= Missing && from != to ? 1 : 0;
            if (value is not 0 and < Missing)
            {
                reading.Link(from, to, value, entry.Line);
            }
        }

        private int Numbered(Side side, string word, int line)
        {
            if (int.TryParse(word, provider: null, out int number) && number >= 1 && number <= side.Count)
            {
                return number - 1;
            }

            return side.Places.TryGetValue(word, out int place)
                ? place
                : throw document.Error(
                    line,
                    $"'{Document.Excerpt(word)}' is not a node from 1 to {side.Count}. Correct it, or add "
                        + "LABELS EMBEDDED to the header."
                );
        }

        private int Embedded(Side side, (string Word, int Line) label)
        {
            if (side.Places.TryAdd(label.Word, side.Places.Count))
            {
                reading.Names[side.FirstNode + side.Places.Count - 1] =
                    side.Places.Count <= side.Count
                        ? label.Word
                        : throw document.Error(
                            label.Line,
                            $"'{Document.Excerpt(label.Word)}' is one label more than the {side.Count} of the "
                                + "DL header. Correct one of them."
                        );
            }

            return side.Places[label.Word];
        }
    }
}
