using HetPair.Text;

namespace HetPair.Networks.Formats;

/// <summary>Keeps the list of nodes and the links of a GML, XML or JSON file in step. Either may come first.</summary>
internal sealed class DeclaredNodes(Document document, Reading reading)
{
    private readonly HashSet<int> declared = [];

    public int Count => declared.Count;

    public void Node(string? id, string? name, long line)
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
    }

    public void Link(string? source, string? target, string? weight, long line) =>
        reading.Link(
            reading.Nodes.NodeOf(Required(source, "a link has no source", line)),
            reading.Nodes.NodeOf(Required(target, "a link has no target", line)),
            weight is null ? null
                : Tables.Rows.TryNumber(weight, out double value) ? value
                : double.NaN,
            line
        );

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
