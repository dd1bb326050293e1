using System.Globalization;
using System.Text.RegularExpressions;
using HetPair.Analysis.Quantities;
using HetPair.Studies;
using Row = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace HetPair.Figures.Sweeps;

/// <summary>Turns a setting that varies a list of nodes into the number of nodes in the list.</summary>
internal static class NodeListAxes
{
    // Only the network can tell which cells of a file are labels, so the number is read from a result's start.
    private static readonly (string Option, string Nodes, string InStart)[] Lists =
    [
        ("zealots-up", "up zealots", @"([\d,]+) up zealots?( and .*)?$"),
        ("zealots-down", "down zealots", @"([\d,]+) down zealots?$"),
        ("immune", "immune nodes", @"([\d,]+) immune nodes?$"),
        ("up-nodes", "starting nodes", @"^([\d,]+) named nodes|^node "),
    ];

    public static bool IsList(string option) => Lists.Any(list => list.Option == option);

    /// <summary>The number of nodes, if the setting varies one list alone and no two of its values have as many.</summary>
    public static StudyAxis? Counted(StudyAxis setting, StudyFile file, IReadOnlyList<Row> rows)
    {
        bool Uses(string[] texts) => texts.Any(text => StudyFile.Uses(text, setting.Name));
        string[] varied = file.Options.ContainsKey(setting.Name)
            ? [setting.Name]
            : [.. file.Options.Where(option => Uses(option.Value)).Select(option => option.Key)];
        (string? name, string nodes, string inStart) = Array.Find(Lists, list => varied.SequenceEqual([list.Option]));
        if (name is null || Uses(file.Networks) || rows.Any(row => setting.Of(row) is null))
        {
            return null;
        }

        // A parameter that the figure asks for by name keeps its own values.
        bool isParameter = name != setting.Name;
        if (isParameter && (setting.Name == file.Figure.X || setting.Name == file.Figure.Curves))
        {
            return null;
        }

        // Some drawn networks may leave a few of the nodes outside their largest component.
        Dictionary<object, int> counts = rows.GroupBy(row => setting.Of(row)!)
            .ToDictionary(same => same.Key, same => same.Max(row => Count(row, inStart)));
        bool isOneList = !isParameter || file.Options[name].Length == 1;
        return isOneList && !counts.ContainsValue(0) && counts.Values.Distinct().Count() == counts.Count
            ? new(name, $"number of {nodes}", nodes, row => (double)counts[setting.Of(row)!]) { IsCount = true }
            : null;
    }

    private static int Count(Row row, string inStart) =>
        Regex.Match(row.GetValueOrDefault(Quantity.Start.Name) as string ?? "", inStart) switch
        {
            { Success: false } => 0,
            { Groups: [_, { Success: true } number, ..] } => int.Parse(
                number.Value,
                NumberStyles.AllowThousands,
                CultureInfo.InvariantCulture
            ),
            _ => 1,
        };
}
