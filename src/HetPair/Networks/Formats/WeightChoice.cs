using HetPair.Networks.Formats.Tables;

namespace HetPair.Networks.Formats;

/// <summary>Chooses the weight among the columns or attributes of a link: the one named, or else by usual words.</summary>
internal sealed class WeightChoice(Document document)
{
    private const int MostOffered = 20;
    private readonly HashSet<string> offered = [];
    private bool isFound;

    public bool IsNamed => document.Options.WeightName is not null;

    /// <summary>The place of the weight among these names, or −1.</summary>
    public int Among(IEnumerable<string> names)
    {
        if (document.Options.WeightName is not { } wanted)
        {
            return ColumnNames.Weight(names);
        }

        List<string> all = [.. names];
        offered.UnionWith(all.Where(name => name.Length > 0).Take(MostOffered - offered.Count));
        int place = all.IndexOf(wanted);
        isFound |= place >= 0;
        return place;
    }

    /// <summary>Refuses a name that no link has had so far.</summary>
    public void RequireFound()
    {
        if (document.Options.WeightName is not { } wanted || (isFound && document.Options.Weighted))
        {
            return;
        }

        string fix =
            offered.Count > 0
                ? $"Choose from {Document.Listed(offered)}."
                : "Leave it out, or give the column's number with --columns if it is a table.";
        throw document.Error(
            document.Options.Weighted
                ? $"--weight-name asks for '{Document.Excerpt(wanted)}', which its links do not have. {fix}"
                : "--weight-name has no effect without --weighted. Add that."
        );
    }
}
