namespace HetPair.Analysis;

/// <summary>What one method found, under the names of the JSON fields.</summary>
public sealed class MethodResult
{
    private readonly OrderedDictionary<string, string> facts = [];
    private readonly OrderedDictionary<string, double?> values = [];
    private readonly OrderedDictionary<string, ResultTable> tables = [];

    internal MethodResult(Method method) => Method = method;

    /// <summary>The method.</summary>
    public Method Method { get; }

    /// <summary>Fields that hold words, such as <c>rule</c>.</summary>
    public IReadOnlyDictionary<string, string> Facts => facts;

    /// <summary>
    /// Fields that hold numbers. A sampled <c>x</c> has its error in <c>x_error</c>; null is undefined.
    /// </summary>
    public IReadOnlyDictionary<string, double?> Values => values;

    /// <summary>Fields that hold lists, such as <c>by_degree</c>.</summary>
    public IReadOnlyDictionary<string, ResultTable> Tables => tables;

    /// <summary>Why a value is undefined, or what to know before using it.</summary>
    public string? Note { get; private set; }

    /// <summary>For a mean over several networks, the result on each.</summary>
    internal IReadOnlyList<MethodResult> ByNetwork { get; init; } = [];

    /// <summary>A number, or null if it is undefined or absent.</summary>
    public double? this[string name] => values.GetValueOrDefault(name);

    /// <summary>A number with its error, which is 0 where it has none and NaN where it is unknown.</summary>
    internal Estimate? EstimateOf(string name) =>
        this[name] is { } value
            ? new Estimate(value, values.TryGetValue(name + "_error", out double? error) ? error ?? double.NaN : 0)
            : null;

    internal MethodResult Set(string name, double? value)
    {
        values[name] = value is { } number && double.IsFinite(number) ? number : null;
        return this;
    }

    internal MethodResult Set(string name, Estimate? value) =>
        Set(name, value?.Value).Set(name + "_error", value?.Error);

    internal MethodResult Set(string name, string words)
    {
        facts[name] = words;
        return this;
    }

    internal MethodResult Set(string name, ResultTable table)
    {
        tables[name] = table;
        return this;
    }

    /// <summary>Appends a sentence, if there is one, to the note.</summary>
    internal MethodResult AddNote(string? sentence)
    {
        Note =
            sentence is null ? Note
            : Note is null ? sentence
            : $"{Note} {sentence}";
        return this;
    }
}
