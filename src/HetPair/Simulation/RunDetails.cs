using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Simulation;

/// <summary>What a simulation of the voter model reports besides its means over the whole network.</summary>
public sealed record RunDetails
{
    /// <summary>Whether to give each node's probability to be up at the end.</summary>
    public bool ByNode { get; init; }

    /// <summary>Groups of nodes, for each of which the up fraction is given.</summary>
    public NodeGroups? Groups { get; init; }

    /// <summary>Whether to keep the values of each run, up to 2^20 states in all.</summary>
    public bool ByRun { get; init; }

    /// <summary>Refuses what has no meaning for this network or start.</summary>
    internal void Check(Network network, Start start)
    {
        if (Groups is not null && Groups.OfNode.Length != network.NodeCount)
        {
            throw new InputException("The groups belong to another network. Make them from the one that is simulated.");
        }

        if (start.HasManyOpinions && (ByNode || Groups is not null))
        {
            throw new InputException(
                "With many equally likely opinions no node is up or down, so there is no result for each node or "
                    + "group. Leave out --by-node and --group-by, or --opinions."
            );
        }
    }
}

/// <summary>The state of one run at one time.</summary>
/// <param name="Time">The time; infinite for an exact sample of the stationary state.</param>
/// <param name="Up">The fraction of up nodes; NaN with many opinions.</param>
/// <param name="Rho">The density of active links.</param>
/// <param name="Opinions">The number of opinions that some node holds.</param>
public readonly record struct RunState(double Time, double Up, double Rho, int Opinions);
