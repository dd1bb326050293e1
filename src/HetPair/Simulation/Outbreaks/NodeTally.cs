using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Outbreaks;

/// <summary>Counts the states of the nodes, with which rows end, and passes the rest of each row on.</summary>
/// <param name="rest">Takes the numbers before the nodes' states.</param>
/// <param name="nodes">The number of nodes; 0 where none is followed.</param>
/// <param name="states">The number of states.</param>
internal sealed class NodeTally<TTally>(TTally rest, int nodes, int states) : ITally
    where TTally : ITally
{
    private readonly long[] counts = new long[nodes * states];
    private long runs;

    public TTally Rest => rest;

    public double RelativeError => rest.RelativeError;

    /// <summary>The fraction of runs with each node in each state, at <c>node * states + state</c>.</summary>
    public double[] Frequencies => Array.ConvertAll(counts, count => (double)count / runs);

    public void Add(ReadOnlySpan<double> row)
    {
        rest.Add(row[..^nodes]);
        ReadOnlySpan<double> byNode = row[^nodes..];
        for (int node = 0; node < nodes; node++)
        {
            counts[(node * states) + (int)byNode[node]]++;
        }

        runs++;
    }
}
