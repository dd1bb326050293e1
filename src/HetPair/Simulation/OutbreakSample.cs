namespace HetPair.Simulation;

/// <summary>
/// How an epidemic ends, by simulation or by the exact chain, whose errors are 0. An outbreak is a run that infects
/// more than <see cref="Cutoff"/> nodes. Values given an outbreak are NaN if there was none.
/// </summary>
public sealed class OutbreakSample
{
    internal OutbreakSample() { }

    /// <summary>The names of the states: the model's, and <c>immune</c> last if the start has immune nodes.</summary>
    public IReadOnlyList<string> States { get; internal init; } = [];

    /// <summary>The fraction of nodes that were ever infected, seeds included, over all runs.</summary>
    public Estimate FinalSize { get; internal init; }

    /// <summary>
    /// The standard deviation of the final size over its mean, which peaks at the epidemic threshold.
    /// </summary>
    public Estimate Variability { get; internal init; }

    /// <summary>The most nodes that a run can infect, seeds included, without counting as an outbreak.</summary>
    public int Cutoff { get; internal init; }

    /// <summary>The probability of an outbreak.</summary>
    public Estimate OutbreakProbability { get; internal init; }

    /// <summary>The final size given an outbreak.</summary>
    public Estimate OutbreakSize { get; internal init; }

    /// <summary>
    /// The mean over outbreaks of a run's largest infectious fraction; null where time was not followed.
    /// </summary>
    public Estimate? Peak { get; internal init; }

    /// <summary>The mean over outbreaks of the time at which a run first reaches its peak; null likewise.</summary>
    public Estimate? PeakTime { get; internal init; }

    /// <summary>The fraction of nodes that end in each state, over all runs.</summary>
    public IReadOnlyList<Estimate> Fractions { get; internal init; } = [];

    /// <summary>Each number of nodes that some run infected, in rising order, with its probability.</summary>
    public IReadOnlyList<(int Nodes, double Probability)> Sizes { get; internal init; } = [];

    /// <summary>Each node's probability of ever being infected, over all runs; empty unless asked for.</summary>
    public IReadOnlyList<double> Risk { get; internal init; } = [];

    /// <summary>The fraction of each group that is ever infected, over all simulated runs; empty likewise.</summary>
    public IReadOnlyList<Estimate> RiskByGroup { get; internal init; } = [];

    /// <summary>
    /// Each node's probability of ending in each state, at <c>node * states + state</c>; empty likewise.
    /// </summary>
    public IReadOnlyList<double> ByNode { get; internal init; } = [];

    /// <summary>The number of runs; 0 for the exact chain.</summary>
    public long Runs { get; internal init; }

    /// <summary>What to know before using the values.</summary>
    public string? Note { get; internal init; }
}
