using System.Numerics.Tensors;
using HetPair.Networks;

namespace HetPair.Models.Walks;

/// <summary>
/// The sets of nodes that a walker never leaves, and from which all opinions come in the end: each zealot, and each
/// strongly connected component that has no zealot and no influence from outside.
/// </summary>
internal sealed class ClosedClasses
{
    private const int RoughSweeps = 8;
    private readonly Network network;

    public ClosedClasses(Network network, bool[]? isZealot = null)
    {
        this.network = network;
        Components strong = network.StrongComponents;
        var isOpen = new bool[strong.Count];
        for (int node = 0; node < network.NodeCount; node++)
        {
            int own = strong.OfNode[node];
            isOpen[own] |= isZealot?[node] == true;
            foreach (int neighbour in strong.Count > 1 ? network.Neighbours(node) : [])
            {
                isOpen[own] |= strong.OfNode[neighbour] != own;
            }
        }

        IEnumerable<int> nodes = Enumerable.Range(0, network.NodeCount);
        Members =
        [
            .. nodes.Where(node => isZealot?[node] == true).Select(node => new[] { node }),
            .. nodes
                .Where(node => !isOpen[strong.OfNode[node]])
                .GroupBy(node => strong.OfNode[node])
                .Select(members => members.ToArray()),
        ];
    }

    /// <summary>The nodes of each class.</summary>
    public int[][] Members { get; }

    /// <summary>
    /// An estimate of π on a strongly connected network from a few steps of the walk, for forecasts of cost alone.
    /// </summary>
    public static double[] RoughDistribution(Network network, double[] rates)
    {
        double[] exits = WalkEquations.ExitRates(network, rates),
            flows = Array.ConvertAll(exits, _ => 1.0);
        for (int sweep = 0; sweep < RoughSweeps; sweep++)
        {
            // Half of the flow stays, so that it does not circle on a periodic network.
            double[] next = Array.ConvertAll(flows, flow => flow / 2);
            for (int node = 0; node < flows.Length; node++)
            {
                double perRate = flows[node] / (2 * exits[node]);
                for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
                {
                    next[network.Targets[arc]] += perRate * rates[arc];
                }
            }

            flows = next;
        }

        TensorPrimitives.Divide<double>(flows, exits, flows);
        TensorPrimitives.Divide(flows, TensorPrimitives.Sum<double>(flows), flows);
        return flows;
    }

    /// <summary>π: where a walker is found in the long run, summing to 1 within each class, and 0 elsewhere.</summary>
    public double[] StationaryDistribution(double[] rates, CancellationToken cancellation)
    {
        var weights = new double[network.NodeCount];
        Network outward = network.Transpose();
        foreach (int[] members in Members)
        {
            // Fixing a node that many walkers visit keeps the equations well conditioned.
            Array.ForEach(members, node => weights[node] = double.NaN);
            weights[members.MaxBy(outward.Degree)] = 1;
        }

        if (Members.Any(members => members.Length > 1))
        {
            WalkEquations.SolveBalance(network, rates, weights, cancellation);
        }

        foreach (int[] members in Members)
        {
            double total = members.Sum(node => weights[node]);
            if (!double.IsFinite(total))
            {
                throw new InputException(
                    "The influence of the nodes spans more than 300 orders of magnitude, which is beyond the range of "
                        + "a number. Use a simulation."
                );
            }

            Array.ForEach(members, node => weights[node] /= total);
        }

        return weights;
    }
}
