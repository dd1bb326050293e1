namespace HetPair.Networks.Formats;

/// <summary>The kinds of link in a file that may hold several. They are merged unless one is chosen.</summary>
/// <param name="chosen">The name or number that <c>--entry</c> gives, if any.</param>
internal sealed class Relations(string? chosen)
{
    private readonly OrderedDictionary<string, string> names = [];
    private bool found;

    /// <summary>Whether the links that come next are to be read.</summary>
    public bool IsWanted { get; private set; } = chosen is null;

    /// <summary>Whether one was chosen in a file that has none.</summary>
    public bool IsIdle => chosen is not null && names.Count == 0;

    /// <summary>Says which relation the next links belong to.</summary>
    public void Enter(string id, string? name = null)
    {
        names.TryAdd(id, string.IsNullOrEmpty(name) ? id : name);
        IsWanted = chosen is null || chosen == id || chosen.Equals(names[id], StringComparison.OrdinalIgnoreCase);
        found |= IsWanted;
    }

    public void Finish(Document document, List<string> notes)
    {
        if (chosen is not null && !found)
        {
            throw document.Error(
                $"it has no relation '{chosen}'. Give --entry one of {Document.Listed(names.Values)}."
            );
        }

        if (chosen is null && names.Count > 1)
        {
            notes.Add($"The relations {Document.Listed(names.Values)} were merged. --entry picks one of them.");
        }
    }
}
