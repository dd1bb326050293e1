using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats;

/// <summary>Picks the weight among the link attributes that a GraphML or GEXF file declares.</summary>
internal sealed class WeightKeys(Reading reading)
{
    private readonly List<(string Id, string Title)> declared = [];
    private readonly Dictionary<string, string> defaults = [];
    private HashSet<string>? weights;

    /// <summary>The weight of a link that gives none.</summary>
    public string? Default => defaults.FirstOrDefault(entry => IsWeight(entry.Key)).Value;

    // NetworkX declares one key for the whole weights and another for the fractional ones.
    private HashSet<string> Weights => weights ??= Choose();

    public void Declare(string? id, string title, string? type)
    {
        if (
            id is not null
            && (type?.ToLowerInvariant() is not ("string" or "boolean") || ColumnNames.Plain(title) == "weight")
        )
        {
            declared.Add((id, title));
            weights = null;
        }
    }

    public void SetDefault(string? id, string value) => defaults[id ?? ""] = value;

    public bool IsWeight(string? id) => id is not null && Weights.Contains(id);

    private HashSet<string> Choose()
    {
        int column = ColumnNames.Weight(declared.Select(key => key.Title));
        if (column < 0)
        {
            return ["weight"];
        }

        reading.WeightName = declared[column].Title;
        return [.. declared.Where(key => key.Title == reading.WeightName).Select(key => key.Id)];
    }
}
