using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Nodes;

/// <summary>
/// The nodes that an option names: labels with commas between them, or <c>@FILE</c>. A file may have one label on each
/// line, all on one line, or a table with a column of them.
/// </summary>
internal static class NodeList
{
    private static readonly Regex Heading = new(
        "^(x|v1|up|down|seeds?|zealots?|infected|sources?|targets?|hubs?|members?)$"
    );

    /// <param name="text">The option's value.</param>
    /// <param name="option">The option, for messages, such as <c>--up-nodes</c>.</param>
    /// <param name="network">The whole network; null for one yet to be drawn, whose labels are numbers.</param>
    /// <returns>The labels. One that no node has is returned as it stands, for the caller to refuse.</returns>
    public static string[] Parse(string text, string option, Network? network)
    {
        bool IsNode(string label) =>
            network is null ? label.All(char.IsAsciiDigit) : network.FindNode(label) is not null;
        if (text is not ['@', .. string path])
        {
            return text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        }

        if (!File.Exists(path))
        {
            throw new InputException(
                $"{option} names the file '{path}', which does not exist. Check its name. "
                    + "Labels that start with @ go in a file, one on each line."
            );
        }

        Document document = FileSearch.OpenNodes(path, option, []);
        string Label(string cell) =>
            new[]
            {
                cell,
                Cells.Label(cell),
                Cells.Label(cell.Trim('[', ']', '{', '}', ' ', '\'', '"')),
            }.FirstOrDefault(label => label.Length > 0 && IsNode(label), cell.Trim('[', ']'));
        List<string[]> rows = [.. ReadRows(document, IsNode).Select(row => Array.ConvertAll(row, Label))];
        return [.. Labels(document, rows, label => label.Length > 0 && IsNode(label)).Where(label => label.Length > 0)];
    }

    // A line that is a label stays whole, whatever it holds.
    private static IEnumerable<string[]> ReadRows(Document document, Func<string, bool> isNode)
    {
        for (Rows rows = document.Table.OpenAll(); rows.NextLine(); )
        {
            if (rows.LineText.Length > 0 && isNode(rows.LineText))
            {
                yield return [rows.LineText];
            }
            else if (rows.Count > 0)
            {
                string[] cells = rows.Texts();
                bool isOneName =
                    document.Table.IsSpaced
                    && cells.Length > 1
                    && !cells.Any(isNode)
                    && rows.LineText.Any(char.IsLetter);
                yield return isOneName ? [rows.LineText] : cells;
            }
        }
    }

    private static IEnumerable<string> Labels(Document document, List<string[]> rows, Func<string, bool> isNode)
    {
        if (rows.Count <= 1)
        {
            return rows.SelectMany(row => row);
        }

        // A first line that is not a node may be a misspelt one, so it is a header only if it looks like one.
        string[] top = rows[0];
        bool aboveNumbers =
            !top.Any(Cells.IsNumber) && rows.Count > 2 && rows.Skip(1).All(row => row.Any(Cells.IsNumber));
        bool hasHeader =
            document.HasHeader
            || top[0].Length == 0
            || (
                !top.Any(isNode)
                && (
                    aboveNumbers
                    || top.Any(name => ColumnNames.IsNode(name) || Heading.IsMatch(ColumnNames.Plain(name)))
                )
            );
        List<string[]> body = hasHeader ? rows[1..] : rows;
        int width = body.Max(row => row.Length);
        if (width == 1 || (!hasHeader && body.Any(row => row.Length != width)))
        {
            return body.SelectMany(row => row);
        }

        // An unnamed first column holds row numbers, unless it is the only one with nodes.
        int[] columns =
        [
            .. Enumerable
                .Range(0, width)
                .Where(column => body.All(row => isNode(row.ElementAtOrDefault(column) ?? ""))),
        ];
        int[] named = hasHeader
            ? [.. Enumerable.Range(0, top.Length).Where(column => ColumnNames.IsNode(top[column]))]
            : [];
        int[] choice = named.Length > 0 ? [named.FirstOrDefault(columns.Contains, named[0])] : columns;
        choice = choice is [0, _] && top[0].Length == 0 ? choice[1..] : choice;
        return choice.Length <= 1
            ? body.Select(row => row.ElementAtOrDefault(choice.FirstOrDefault()) ?? "")
            : throw document.Error(
                "more than one of its columns could hold the nodes. "
                    + "Call that column node in a header, or put one label on each line."
            );
    }
}
