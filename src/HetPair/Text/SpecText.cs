namespace HetPair.Text;

/// <summary>The syntax that network specs and models share: <c>name:key=value,key=value</c>.</summary>
/// <param name="Name">The part before the colon, in lower case.</param>
/// <param name="Values">The values as written, by lower-case key.</param>
internal sealed record SpecText(string Name, IReadOnlyDictionary<string, string> Values)
{
    public static SpecText Parse(string text)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        var values = new OrderedDictionary<string, string>();
        string list = parts.Length > 1 ? parts[1] : "";
        foreach (string pair in list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, string value])
            {
                throw new InputException(
                    $"In '{text}', '{pair}' is not of the form key=value. "
                        + "Write decimals with a point, and put commas between parameters."
                );
            }

            if (!values.TryAdd(key.ToLowerInvariant(), value))
            {
                throw new InputException($"In '{text}', {key} is given twice. Keep one.");
            }
        }

        return new SpecText(parts[0].ToLowerInvariant(), values);
    }

    /// <summary>Refuses a key that is not among the <paramref name="known"/> parameters of a model or spec.</summary>
    public static void RequireKnown(string key, IReadOnlyCollection<string> known, string name)
    {
        if (!known.Contains(key))
        {
            string fix = known.Count == 0 ? "It takes none." : $"It takes {string.Join(", ", known)}.";
            throw new InputException($"{name} has no parameter '{key}'.{Spelling.Suggestion(key, known)} {fix}");
        }
    }

    /// <summary>Refuses any key that is not one of <paramref name="known"/>.</summary>
    public void Allow(params IReadOnlyCollection<string> known)
    {
        foreach (string key in Values.Keys)
        {
            RequireKnown(key, known, Name);
        }
    }

    /// <summary>The number under <paramref name="key"/>, which is required unless it has a fallback.</summary>
    public double Number(string key, double? fallback = null) =>
        Values.TryGetValue(key, out string? text)
            ? Numbers.Parse(text, $"{key} in {Name}")
            : fallback ?? throw Missing(key);

    /// <summary>The whole number under <paramref name="key"/>, which is required unless it has a fallback.</summary>
    public long Whole(string key, long least, long most, long? fallback = null) =>
        Values.TryGetValue(key, out string? text)
            ? Numbers.ParseWhole(text, $"{key} in {Name}", least, most)
            : fallback ?? throw Missing(key);

    public override string ToString() =>
        Values.Count == 0 ? Name : $"{Name}:{string.Join(',', Values.Select(pair => $"{pair.Key}={pair.Value}"))}";

    private InputException Missing(string key) =>
        new($"{Name} needs a value for {key}. Write {this}{(Values.Count == 0 ? ':' : ',')}{key}=VALUE.");
}
