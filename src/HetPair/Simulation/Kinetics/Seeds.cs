using HetPair.Models;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// Draws the nodes that start up, for one thread. Where they are few and given by name or number, the time that this
/// takes does not grow with the network, so an epidemic that dies early costs little.
/// </summary>
internal sealed class Seeds(Start start, double[] upChances)
{
    private const int NodesPerSparseSeed = 16;

    private readonly List<int> drawn = [];
    private readonly HashSet<int> taken = [];
    private readonly bool isFixed = upChances.All(chance => chance is 0 or 1);
    private byte[]? isUp;

    public bool Matches(Start other, double[] otherChances) => other == start && otherChances == upChances;

    /// <summary>
    /// The up nodes of one run, in a list that is valid until the next call, and the nodes looked at.
    /// </summary>
    public (List<int> Nodes, int Steps) Draw(ref RandomStream random)
    {
        if (isFixed && isUp is not null)
        {
            return (drawn, drawn.Count);
        }

        drawn.Clear();
        if (start is { RandomCount: int count, HasZealots: false } && count <= upChances.Length / NodesPerSparseSeed)
        {
            for (taken.Clear(); drawn.Count < count; )
            {
                int node = random.NextBelow(upChances.Length);
                if (taken.Add(node))
                {
                    drawn.Add(node);
                }
            }

            return (drawn, count);
        }

        // A fixed start is drawn once for all of a thread's runs, so it must not use up the first one's numbers.
        RandomStream spare = random;
        start.Fill(isUp ??= new byte[upChances.Length], upChances, ref isFixed ? ref spare : ref random);
        for (int node = 0; node < isUp.Length; node++)
        {
            if (isUp[node] != 0)
            {
                drawn.Add(node);
            }
        }

        return (drawn, isFixed ? drawn.Count : isUp.Length);
    }
}
