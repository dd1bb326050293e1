using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats.Markup;

/// <summary>The attributes that a GraphML or GEXF file declares for its nodes, or for its links.</summary>
/// <param name="weight">Chooses among the attributes of links; null for those of nodes.</param>
internal sealed class AttributeKeys(WeightChoice? weight = null)
{
    private readonly Dictionary<string, string> titles = [];
    private readonly Dictionary<string, string> defaults = [];

    /// <summary>The title of the attribute that is a link's weight, if any.</summary>
    public string? WeightTitle { get; private set; }

    /// <summary>The weight of a link that gives none.</summary>
    public string? DefaultWeight { get; private set; }

    /// <summary>Reads the declaration at the cursor, with the default value inside it.</summary>
    public static void Declare(XmlCursor xml, string? title, string? type, params AttributeKeys[] owners)
    {
        string id = xml.Attribute("id") ?? "";
        string? fallback = xml.Children("default").Select(_ => xml.Text()).ToArray().FirstOrDefault();
        foreach (AttributeKeys keys in owners)
        {
            keys.Add(id, title ?? id, type is "string" or "boolean", fallback);
        }
    }

    public string Title(string id) => titles.GetValueOrDefault(id, id);

    // NetworkX declares one key for the whole weights and another for the fractional ones, under one title.
    public bool IsWeight(string id) => Title(id) == (WeightTitle ?? "weight");

    /// <summary>Gives a node the default of each attribute that it lacks.</summary>
    public void ApplyDefaults(Reading reading, int node)
    {
        foreach ((string id, string value) in defaults)
        {
            reading.Attribute(node, Title(id), value);
        }
    }

    private void Add(string id, string title, bool isText, string? fallback)
    {
        titles[id] = title;
        if (fallback is not null)
        {
            defaults[id] = fallback;
        }

        bool mayBeWeight = !isText || weight?.IsNamed == true || ColumnNames.Plain(title) == "weight";
        if (mayBeWeight && title != WeightTitle && weight?.Among([WeightTitle ?? "", title]) == 1)
        {
            (WeightTitle, DefaultWeight) = (title, null);
        }

        DefaultWeight ??= title == WeightTitle ? fallback : null;
    }
}
