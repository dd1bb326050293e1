using HetPair.Networks.Formats.Tables;
using HetPair.Text;

namespace HetPair.Networks.Formats.Arrays;

/// <summary>Reads the links from arrays, and takes other arrays with a value for each node as its attributes.</summary>
internal sealed class ArrayNetwork(Document document, Reading reading, List<Variable> variables, int firstNode)
{
    private const string AttributePrefix = "attribute_";

    /// <summary>
    /// Whether an array has two rows, or two or three columns, of which the first two could be nodes.
    /// </summary>
    public static bool MayListLinks(DenseArray array) =>
        array.Shape is [_, 2 or 3] or [2, _]
        && Enumerable
            .Range(0, (int)Math.Min(LinkCount(array), Table.SampleRows))
            .All(link => IsLabel(array, Cell(array, link, 0)) && IsLabel(array, Cell(array, link, 1)));

    /// <summary>Reads the arrays <c>source</c> and <c>target</c>, if the file has them.</summary>
    public bool TryReadEnds()
    {
        if (Vector("source") is not { } sources || Vector("target") is not { } targets)
        {
            return false;
        }

        DenseArray? weights = Vector("weight");
        if (targets.Count != sources.Count || (weights ?? sources).Count != sources.Count)
        {
            throw document.Error(
                "its arrays source, target and weight differ in length. Give each an entry for every link."
            );
        }

        reading.Expect(sources.Count);
        reading.Direction = Directions.Parse(Vector("directed")?.Text(0)) ?? Direction.Unstated;
        if (Vector("nodes") is not { Count: 1 } nodes)
        {
            for (long link = 0; link < sources.Count; link++)
            {
                reading.Link(
                    Labelled(sources, link, link),
                    Labelled(targets, link, link),
                    weights?.Number(link),
                    link + 1
                );
            }

            return true;
        }

        int count = reading.DeclaredNodes(Math.Max(0, nodes.Whole(0)), line: 0);
        reading.NumberNodes(count, firstNode);
        ReadNumberedEnds(sources, targets, weights, count);
        ReadNodes(count, variables.Where(variable => variable.Name is not ("source" or "target" or "weight")));
        return true;
    }

    public void Read(Variable variable)
    {
        if (variable is SparseMatrix sparse)
        {
            ReadMatrix(sparse, sparse.Entries);
            return;
        }

        var array = (DenseArray)variable;
        if (IsMatrix(array))
        {
            ReadMatrix(array, Entries(array));
            return;
        }

        int width = (int)Math.Min(array.Count / LinkCount(array), int.MaxValue);
        int[] columns = reading
            .TakeColumns()
            ?.Select(name => (int)Numbers.ParseWhole(name, "A column of an array", 1, width) - 1)
            .ToArray()
            ?? (width == 3 ? [0, 1, 2] : [0, 1]);
        DenseArray? weights = variables
            .OfType<DenseArray>()
            .FirstOrDefault(other => other.VectorLength == LinkCount(array) && ColumnNames.Weight([other.Name]) == 0);
        for (long link = 0; link < LinkCount(array); link++)
        {
            reading.Link(
                Labelled(array, Cell(array, link, columns[0]), link),
                Labelled(array, Cell(array, link, columns[1]), link),
                columns.Length > 2 ? array.Number(Cell(array, link, columns[2])) : weights?.Number(link),
                link + 1
            );
        }
    }

    // Links are rows, except in an array of two long rows, as PyTorch Geometric has them.
    private static bool HasLinksInColumns(DenseArray array) => array.Shape is [2, > 2];

    private static long LinkCount(DenseArray array) => array.Shape[HasLinksInColumns(array) ? 1 : 0];

    private static long Cell(DenseArray array, long link, int field) =>
        HasLinksInColumns(array) ? array.At(field, link) : array.At(link, field);

    private static bool IsLabel(DenseArray array, long index) =>
        array.IsText || (array.Kind != 'b' && double.IsInteger(array.Number(index)));

    private static IEnumerable<(long, long, double)> Entries(DenseArray array)
    {
        for (long row = 0; row < array.Shape[0]; row++)
        {
            for (long column = 0; column < array.Shape[1]; column++)
            {
                yield return (row, column, array.Number(array.At(row, column)));
            }
        }
    }

    // Python passes its graphs in this way, so it is read in blocks.
    private void ReadNumberedEnds(DenseArray sources, DenseArray targets, DenseArray? weights, int nodeCount)
    {
        const int Block = 4096;
        long[] from = new long[Block],
            to = new long[Block],
            ends = new long[2 * Block];
        for (long first = 0; first < sources.Count; first += Block)
        {
            int links = (int)Math.Min(Block, sources.Count - first);
            sources.CopyWholes(first, from.AsSpan(0, links));
            targets.CopyWholes(first, to.AsSpan(0, links));
            for (int link = 0; link < links; link++)
            {
                ends[2 * link] = Numbered(from[link] - firstNode, nodeCount, first + link);
                ends[(2 * link) + 1] = Numbered(to[link] - firstNode, nodeCount, first + link);
            }

            if (weights is null)
            {
                reading.LinkPairs(ends.AsSpan(0, 2 * links), first + 1);
                continue;
            }

            for (int link = 0; link < links; link++)
            {
                double weight = weights.Number(first + link);
                reading.Link((int)ends[2 * link], (int)ends[(2 * link) + 1], weight, first + link + 1);
            }
        }
    }

    private bool IsMatrix(DenseArray array)
    {
        if (
            document.Options.Columns is not null
            || document.Options.Format is not null && FileFormats.Named(document.Options.Format) is not ArrayFormat
        )
        {
            return document.Options.Columns is null && FileFormats.Named(document.Options.Format!) is MatrixFormat;
        }

        // A list with no node but 0 and 1 is rather a matrix, and so is a small square with an empty diagonal.
        bool binary = !array.IsText && Entries(array).Take(Table.SampleRows).All(entry => entry.Item3 is 0 or 1);
        bool links = MayListLinks(array) && (!binary || array.Shape is [1, 2]);
        bool hollow =
            array.IsSquare
            && Enumerable
                .Range(0, (int)Math.Min(array.Shape[0], 3))
                .All(node => array.Number(array.At(node, node)) == 0);
        return (array.IsSquare && !array.IsText, links && !hollow) switch
        {
            (true, false) => true,
            (false, true) when array.Shape is not [2, 3] => false,
            _ => throw document.Error(
                $"'{Document.Excerpt(array.Name)}' has {array.Shape[0]} rows and {array.Shape[1]} columns, and "
                    + "it is unclear what they "
                    + "are. Give --format matrix for an adjacency matrix, or --columns 1,2 for a list of links."
            ),
        };
    }

    private void ReadMatrix(Variable matrix, IEnumerable<(long Row, long Column, double Value)> entries)
    {
        (long height, long width) = (matrix.Shape[0], matrix.Shape[1]);
        int shift = reading.NumberMatrix(height, width, bipartite: height != width, line: 0, firstNode);
        long entry = 0,
            missing = 0;
        foreach ((long row, long column, double value) in entries)
        {
            bool unknown = double.IsNaN(value);
            missing += unknown && row != column ? 1 : 0;
            if (value != 0 && (!unknown || (document.Options.Weighted && row != column)))
            {
                reading.Link(
                    Numbered(row, height, entry),
                    shift + Numbered(column, width, entry),
                    unknown ? null : value,
                    entry + 1
                );
            }

            entry++;
        }

        MatrixFormat.NoteMissing(reading, missing);
        if (height == width)
        {
            ReadNodes((int)height, variables);
        }
    }

    private void ReadNodes(int count, IEnumerable<Variable> others)
    {
        foreach (
            Variable variable in others.Where(variable =>
                variable is not SparseMatrix && variable.VectorLength == count
            )
        )
        {
            bool prefixed = variable.Name.StartsWith(AttributePrefix, StringComparison.Ordinal);
            string name = prefixed ? variable.Name[AttributePrefix.Length..] : variable.Name.Split('.')[^1];
            bool isText = variable is TextList or DenseArray { IsText: true };
            string[] values = (variable as TextList)?.Texts
                ?? [.. Enumerable.Range(0, count).Select(node => ((DenseArray)variable).Text(node))];
            bool namesNodes =
                isText
                && !prefixed
                && ColumnNames.IsNode(name)
                && reading.Names.Count == 0
                && values.Distinct().Count() == count;
            for (int node = 0; node < count; node++)
            {
                if (namesNodes)
                {
                    reading.Names[node] = values[node];
                }
                else
                {
                    reading.Attribute(node, name, values[node]);
                }
            }
        }
    }

    private DenseArray? Vector(string name) =>
        variables.Find(variable => variable.Name == name && variable.VectorLength is not null) as DenseArray;

    private int Numbered(long node, long count, long entry) =>
        node >= 0 && node < count ? (int)node : throw NoSuchNode(node, count, entry);

    private InputException NoSuchNode(long node, long count, long entry) =>
        document.Error(
            entry + 1,
            $"there is no node {node + firstNode} among {Numbers.Count(count)} nodes numbered from {firstNode}. "
                + "Correct the entry."
        );

    private int Labelled(DenseArray array, long index, long link)
    {
        if (!IsLabel(array, index) || (array.IsText && array.Text(index).Length == 0))
        {
            throw document.Error(
                link + 1,
                $"an end of the link is '{array.Text(index)}', which is not a node. Correct or remove the entry."
            );
        }

        return !array.IsText && array.Number(index) is >= 0 and < 1e17
            ? reading.Nodes.NodeOf(array.Whole(index))
            : reading.Nodes.NodeOf(array.Text(index));
    }
}
