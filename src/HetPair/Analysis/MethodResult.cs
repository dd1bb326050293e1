using HetPair.Analysis.Methods;
using HetPair.Analysis.Quantities;

namespace HetPair.Analysis;

/// <summary>What one method found, under the names of the JSON fields.</summary>
public sealed class MethodResult
{
    private readonly OrderedDictionary<string, (Quantity Quantity, Estimate? Sampled)> fields = [];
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

    internal MethodDeclaration Declaration => MethodDeclaration.Of(Method);

    /// <summary>What a sentence calls a result that is no theory.</summary>
    internal string Source => Declaration.IsSimulation ? "simulation" : Declaration.Title;

    /// <summary>The quantities of its facts and values, in order, without the errors.</summary>
    internal IEnumerable<Quantity> Quantities => fields.Values.Select(entry => entry.Quantity);

    internal double? this[Quantity quantity] => this[quantity.Name];

    internal ResultTable? this[Table table] => tables.GetValueOrDefault(table.Name);

    /// <summary>A number with its error, which is 0 where it has none.</summary>
    internal Estimate? EstimateOf(Quantity quantity) =>
        this[quantity] is { } value ? fields[quantity.Name].Sampled ?? new Estimate(value, 0) : null;

    internal MethodResult Set(Quantity quantity, double? value)
    {
        (fields[quantity.Name], values[quantity.Name]) = ((quantity, null), Finite(value));
        return this;
    }

    internal MethodResult Set(Quantity quantity, Estimate? value)
    {
        fields[quantity.Name] = (quantity, value);
        (values[quantity.Name], values[quantity.Error.Name]) = (Finite(value?.Value), Finite(value?.Error));
        return this;
    }

    /// <summary>Sets a number with its error if this method samples, and alone if it does not.</summary>
    internal MethodResult SetMeasured(Quantity quantity, Estimate? value) =>
        Declaration.IsSimulation ? Set(quantity, value) : Set(quantity, value?.Value);

    internal MethodResult Set(Quantity quantity, string words)
    {
        (fields[quantity.Name], facts[quantity.Name]) = ((quantity, null), words);
        return this;
    }

    internal MethodResult Set(ResultTable table)
    {
        tables[table.Kind.Name] = table;
        return this;
    }

    /// <summary>Appends a sentence, if there is one, to the note.</summary>
    internal MethodResult AddNote(string? sentence)
    {
        Note = sentence is null ? Note : $"{Note} {sentence}".TrimStart();
        return this;
    }

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
}
