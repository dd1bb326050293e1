using HetPair.Analysis.Problems;
using HetPair.Models;
using HetPair.Simulation;
using HetPair.Text;

namespace HetPair.Analysis;

/// <summary>A model's parameter and the values that it runs through.</summary>
/// <param name="Name">The parameter.</param>
/// <param name="Low">Its lowest value.</param>
/// <param name="High">Its highest value.</param>
public sealed record ScanRange(string Name, double Low, double High);

/// <summary>
/// One call of the tool, as a value. A setting left null takes its default, and one that has no effect is an error.
/// </summary>
/// <param name="Goal">The command.</param>
/// <param name="Network">The network.</param>
public sealed record Question(Goal Goal, NetworkSource Network)
{
    /// <summary>The voter model's rule; direct unless set.</summary>
    public CopyingRule? Rule { get; init; }

    /// <summary>A model in place of the voter model.</summary>
    public BinaryModel? Model { get; init; }

    /// <summary>A compartmental model in place of either.</summary>
    public CompartmentModel? Compartments { get; init; }

    /// <summary>The most nodes that a run can infect without being an outbreak; from the degrees unless set.</summary>
    public int? OutbreakCutoff { get; init; }

    /// <summary>Whether outbreaks are simulated without their peak, which is faster.</summary>
    public bool FinalSizeOnly { get; init; }

    internal bool IsVoterModel => Model is null && Compartments is null;

    /// <summary>The methods, one result each; chosen to suit the goal and the size unless set.</summary>
    public IReadOnlyList<Method>? Methods { get; init; }

    /// <summary>What to measure; the consensus time unless set.</summary>
    public Measure? Measure { get; init; }

    /// <summary>The start; each node up with probability 1/2 unless set, or one random node for fixation.</summary>
    public Start? Start { get; init; }

    /// <summary>How many times as fast an up node is copied as a down node.</summary>
    public double? Fitness { get; init; }

    /// <summary>The magnetization m at which the plateau is given; 0 unless set.</summary>
    public double? Magnetization { get; init; }

    /// <summary>Whether pair theories also give ρ_kk' for every two degrees.</summary>
    public bool Pairs { get; init; }

    /// <summary>Whether results add the table <c>by_node</c>, where they can.</summary>
    public bool ByNode { get; init; }

    /// <summary>The node attribute for each of whose values the table <c>by_group</c> gives results.</summary>
    public string? GroupBy { get; init; }

    /// <summary>Whether simulations add the table <c>by_run</c>, with the values of each run.</summary>
    public bool ByRun { get; init; }

    /// <summary>
    /// The number of runs of a time course for which the table <c>snapshots</c> holds every node's state.
    /// </summary>
    public int? Snapshots { get; init; }

    /// <summary>The end of a time course.</summary>
    public double? Until { get; init; }

    /// <summary>The number of times, or of parameter values, both ends included.</summary>
    public int? Points { get; init; }

    /// <summary>The parameter to scan.</summary>
    public ScanRange? Over { get; init; }

    /// <summary>The number of networks to draw from a spec and average over; 1 unless set.</summary>
    public int? Networks { get; init; }

    /// <summary>Effort, seed, threads, progress and cancellation.</summary>
    public Sampling Sampling { get; init; } = new();

    /// <summary>What the model calls one of its parameters.</summary>
    internal string LabelOf(string parameter) =>
        GreekLetters.In(
            (Compartments?.Family.Parameters ?? Model?.Family.Parameters)
                ?.FirstOrDefault(p => p.Name == parameter)
                ?.Label
                ?? parameter
        );

    /// <summary>Answers the question.</summary>
    /// <exception cref="InputException">The network or a setting cannot be used.</exception>
    public Answer Ask() => new Plan(this).Run();
}
