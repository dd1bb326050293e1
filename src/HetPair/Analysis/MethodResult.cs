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

    /// <summary>Fields that hold numbers. A sampled <c>x</c> has its error in <c>x_error</c>; null is undefined.</summary>
    public IReadOnlyDictionary<string, double?> Values => values;

    /// <summary>Fields that hold lists, such as <c>by_degree</c>.</summary>
    public IReadOnlyDictionary<string, ResultTable> Tables => tables;

    /// <summary>Why a value is undefined, or what to know before using it.</summary>
    public string? Note { get; private set; }

    /// <summary>A number, or null if it is undefined or absent.</summary>
    public double? this[string name] => values.GetValueOrDefault(name);

    internal MethodResult Set(string name, double? value)
    {
        values[name] = value is { } number && double.IsFinite(number) ? number : null;
        return this;
    }

    internal MethodResult Set(string name, Estimate? value) => Set(name, value?.Value).Set(name + "_error", value?.Error);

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
        Note = sentence is null ? Note : Note is null ? sentence : $"{Note} {sentence}";
        return this;
    }
}

/// <summary>Rows of numbers under named columns. NaN is undefined.</summary>
public sealed class ResultTable
{
    internal ResultTable(IReadOnlyList<string> columns, IEnumerable<double[]> rows) => (Columns, Rows) = (columns, [.. rows]);

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The rows.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Rows { get; }

    /// <summary>The columns whose 0 and 1 are written as false and true.</summary>
    internal IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>How many leading columns say which row this is, and so are matched, not averaged, across networks.</summary>
    internal int Keys { get; init; } = 1;

    /// <summary>One column, or null if there is none of that name.</summary>
    public IReadOnlyList<double>? Column(string name) =>
        Columns.ToList().IndexOf(name) is >= 0 and int at ? [.. Rows.Select(row => row[at])] : null;
}
