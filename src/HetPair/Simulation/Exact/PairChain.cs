using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Exact;

/// <summary>
/// The equations of <see cref="MeetingTimes"/> by <see cref="StateReduction"/>, which is slower but keeps its digits
/// where some walkers take far longer to meet than others. A state is a pair of nodes i ≥ j.
/// </summary>
internal sealed class PairChain
{
    private readonly VoterProcess walk;
    private readonly (int I, int J)[] pairs;
    private readonly int[] levels;

    public PairChain(VoterProcess walk)
    {
        this.walk = walk;
        int[] depths = Depths(walk.Network, 0);
        depths = Depths(walk.Network, Array.IndexOf(depths, depths.Max()));
        pairs = [.. Enumerable.Range(0, depths.Length).SelectMany(i => Enumerable.Range(0, i + 1).Select(j => (i, j)))];
        levels = Array.ConvertAll(pairs, pair => depths[pair.I] + depths[pair.J]);
    }

    /// <summary>The nominal time that <see cref="Solve"/> takes.</summary>
    public double Seconds => StateReduction.Seconds([.. levels.CountBy(level => level).Select(l => (double)l.Value)]);

    /// <summary>The mean number of steps until walkers from two nodes meet.</summary>
    public Func<int, int, double> Solve(Action<double> onProgress)
    {
        double[] times = new StateReduction(levels, Jumps, onProgress).Solve(
            Array.ConvertAll(pairs, pair => pair.I == pair.J ? 0 : 1.0)
        );
        return (i, j) => times[StateOf(i, j)];
    }

    private static int StateOf(int i, int j) => i < j ? StateOf(j, i) : (i * (i + 1) / 2) + j;

    // A step changes a walker's distance from any one node by at most 1. A remote node makes the levels narrow.
    private static int[] Depths(Network network, int root)
    {
        var depths = new int[network.NodeCount];
        depths[root] = 1;
        var queue = new Queue<int>([root]);
        while (queue.TryDequeue(out int node))
        {
            foreach (int other in network.Neighbours(node))
            {
                if (depths[other] == 0)
                {
                    depths[other] = depths[node] + 1;
                    queue.Enqueue(other);
                }
            }
        }

        return depths;
    }

    private void Jumps(int state, List<(int Target, double Rate)> jumps)
    {
        void Move(int mover, int other)
        {
            for (int arc = walk.Network.Offsets[mover]; arc < walk.Network.Offsets[mover + 1]; arc++)
            {
                jumps.Add((StateOf(walk.Network.Targets[arc], other), walk.CopyRates[arc]));
            }
        }

        if (pairs[state] is var (i, j) && i != j)
        {
            Move(i, j);
            Move(j, i);
        }
    }
}
