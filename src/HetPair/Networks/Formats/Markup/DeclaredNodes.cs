using HetPair.Networks.Formats.Tables;
using HetPair.Text;

namespace HetPair.Networks.Formats.Markup;

/// <summary>A link as a GML, XML or JSON file gives it, before any check.</summary>
internal readonly record struct DeclaredLink(
    string? Source,
    string? Target,
    string? Weight,
    Direction Direction,
    int Line
);

/// <summary>Keeps the list of nodes and the links of a GML, XML or JSON file in step. Either may come first.</summary>
internal sealed class DeclaredNodes(Document document, Reading reading)
{
    private readonly HashSet<int> declared = [];

    public int Count => declared.Count;

    public bool Has(string id) => declared.Contains(reading.Nodes.NodeOf(id));

    public int Node(string? id, string? name, long line)
    {
        int node = reading.Nodes.NodeOf(Required(id, "a node has no id", line));
        if (!declared.Add(node))
        {
            throw document.Error(line, $"two nodes have the id '{Document.Excerpt(id!)}'. Give each its own.");
        }

        if (!string.IsNullOrWhiteSpace(name))
        {
            reading.Names[node] = name.Trim();
        }

        return node;
    }

    public void Link(DeclaredLink link)
    {
        reading.Direction = link.Direction;
        reading.Link(
            reading.Nodes.NodeOf(Required(link.Source, "a link has no source", link.Line)),
            reading.Nodes.NodeOf(Required(link.Target, "a link has no target", link.Line)),
            link.Weight is null ? null : Cells.Number(link.Weight),
            link.Line
        );
    }

    /// <summary>Says so if links lead to nodes that the list of nodes lacks.</summary>
    public void Finish()
    {
        if (Count > 0 && Count < reading.Nodes.Count)
        {
            string example = reading.Nodes.Labels()(
                Enumerable.Range(0, reading.Nodes.Count).First(node => !declared.Contains(node))
            );
            reading.Note(
                $"Links name nodes that the file does not list ({Numbers.Count(reading.Nodes.Count - Count)}, "
                    + $"such as '{Document.Excerpt(example)}'). They were added."
            );
        }
    }

    private string Required(string? value, string fault, long line) =>
        value?.Trim() is { Length: > 0 } text ? text : throw document.Error(line, $"{fault}. Add it.");
}
