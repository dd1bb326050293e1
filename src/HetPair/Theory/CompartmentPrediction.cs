namespace HetPair.Theory;

/// <summary>
/// What a theory predicts for a compartmental model. States are in the order of the model's, with one more at the
/// end for the nodes that the start makes immune.
/// </summary>
public sealed class CompartmentPrediction
{
    internal CompartmentPrediction() { }

    /// <summary>The fraction of nodes in each state at the end; null if the equations could not be solved.</summary>
    public IReadOnlyList<double>? Fractions { get; internal set; }

    /// <summary>The fractions at evenly spaced times, if a time course was asked for and could be solved.</summary>
    public IReadOnlyList<CompartmentPoint>? Points { get; internal set; }

    /// <summary>The largest fraction that is infectious at one time, if the end of an outbreak was asked for.</summary>
    public double? Peak { get; internal set; }

    /// <summary>The time of the <see cref="Peak"/>; null if the infectious fraction rises to the end.</summary>
    public double? PeakTime { get; internal set; }

    /// <summary>
    /// Each node's probability of each state at the end, at <c>node * states + state</c>. Empty for a theory on
    /// degrees.
    /// </summary>
    public IReadOnlyList<double> ByNode { get; internal set; } = [];

    /// <summary>
    /// The same for each of the degree distribution's degrees. Empty for a theory on the network itself.
    /// </summary>
    public IReadOnlyList<double> ByDegree { get; internal set; } = [];

    /// <summary>Why there is no result, or what to know about it.</summary>
    public string? Note { get; internal set; }
}
