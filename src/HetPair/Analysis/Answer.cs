using HetPair.Analysis.Output;
using HetPair.Analysis.Problems;
using HetPair.Analysis.Quantities;
using HetPair.Text;

namespace HetPair.Analysis;

/// <summary>All that a <see cref="Analysis.Question"/> found.</summary>
public sealed class Answer
{
    internal Answer(Question question, NetworkSummary network) => (Question, Network) = (question, network);

    /// <summary>What was asked.</summary>
    public Question Question { get; }

    /// <summary>The network that was used.</summary>
    public NetworkSummary Network { get; }

    /// <summary>The seed; null if nothing was drawn.</summary>
    public long? Seed { get; internal init; }

    /// <summary>One result for each method.</summary>
    public IReadOnlyList<MethodResult> Results { get; internal init; } = [];

    /// <summary>The conclusion in plain words, where the question has one.</summary>
    public string? Verdict { get; internal init; }

    /// <summary>What was cleaned, assumed or left out, and warnings.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Whether cancellation cut the work short.</summary>
    public bool Interrupted { get; internal init; }

    /// <summary>The program's version.</summary>
    internal static string Version { get; } = typeof(Answer).Assembly.GetName().Version!.ToString(3);

    internal Problem Problem => Problem.Of(Question);

    /// <summary>The quantities of all fields and columns, in the words of the model.</summary>
    internal IEnumerable<Quantity> Quantities =>
        Results
            .SelectMany(result => result.Quantities.Concat(result.Tables.Values.SelectMany(table => table.Quantities)))
            .Concat(Network.Degrees.Quantities)
            .Where(quantity => !quantity.IsError)
            .DistinctBy(quantity => quantity.Name)
            .Select(quantity => quantity.For(Question));

    /// <summary>The notes of the results, each once behind the methods that gave it.</summary>
    internal IEnumerable<string> MethodNotes =>
        Results
            .Where(result => result.Note is not null)
            .GroupBy(result => result.Note)
            .Select(same => $"{Names.List(same.Select(result => result.Method))}: {same.Key}");

    /// <summary>The result of one method.</summary>
    public MethodResult this[Method method] =>
        Results.FirstOrDefault(result => result.Method == method)
        ?? throw new KeyNotFoundException(
            $"The answer has no result by {method.Name()}. Add it to the question's Methods."
        );

    /// <summary>The answer as the tool's <c>--json</c> prints it.</summary>
    public string ToJson() => JsonOutput.Write(this);

    /// <summary>The answer as the tool's <c>--csv</c> prints it: the main table, or the one named.</summary>
    public string ToCsv(string? table = null) => CsvOutput.Write(this, table);
}
