using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Models.Walks;
using HetPair.Networks;
using HetPair.Numerics.Laplacians;
using HetPair.Theory.Voter;

namespace HetPair.Theory;

/// <summary>
/// What the voter model does to each node on average. The probability u_i that node i is up obeys the linear equation
/// du_i/dt = Σ_j w_ij (u_j − u_i), so these values are exact on a network of any size.
/// </summary>
public static class NodeOpinions
{
    private const double JumpsPerPiece = 400;
    private const double Negligible = 1e-15;

    /// <summary>
    /// π_i: the probability that the opinion of node i takes over a strongly connected network. It is the stationary
    /// distribution of a walker that jumps from i to j at the rate at which i copies j.
    /// </summary>
    public static IReadOnlyList<double> Influence(
        Network network,
        CopyingRule rule = CopyingRule.Direct,
        CancellationToken cancellation = default
    )
    {
        network.RequireStronglyConnected();
        return rule.NodeWeights(network, cancellation);
    }

    /// <summary>
    /// Each node's probability to be up in the long run. Beyond its zealots, the start matters only for nodes that no
    /// zealot reaches, and for those whom they influence.
    /// </summary>
    public static IReadOnlyList<double> Stationary(
        Network network,
        CopyingRule rule,
        Start start,
        CancellationToken cancellation = default
    )
    {
        network.RequireWeaklyConnected();
        double[] initial = start.UpChances(network, holdsZealots: true);
        if (start.HasZealots && !network.IsDirected)
        {
            Laplacian laplacian = LinkConductances.Of(network, rule);
            return Clamp(FixedNodeSolver.Solve(laplacian, start.Zealots(network).ToDictionary(), 1, cancellation));
        }

        bool[]? isZealot = start.FixedNodes(network);
        var classes = new ClosedClasses(network, isZealot);
        double[] rates = rule.CopyRates(network, isZealot),
            weights = network.IsDirected
                ? classes.StationaryDistribution(rates, cancellation)
                : rule.NodeWeights(network, cancellation),
            up = Array.ConvertAll(initial, _ => double.NaN);
        foreach (int[] members in classes.Members)
        {
            double consensus = members.Sum(node => weights[node] * initial[node]);
            Array.ForEach(members, node => up[node] = consensus);
        }

        if (up.Any(double.IsNaN))
        {
            WalkEquations.SolveMeans(network, rates, up, cancellation);
        }

        return Clamp(up);
    }

    /// <summary>
    /// Each node's probability to be up at evenly spaced times from 0 to <paramref name="until"/>, both included. Each
    /// time is computed when it is reached, with work in proportion to the links and to the highest copying rate.
    /// </summary>
    public static IEnumerable<(double Time, IReadOnlyList<double> Up)> Evolve(
        Network network,
        CopyingRule rule,
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    )
    {
        network.RequireWeaklyConnected();
        double[] times = TimeGrid.Of(until, points),
            initial = start.UpChances(network, holdsZealots: true),
            rates = rule.CopyRates(network, start.FixedNodes(network));
        double fastest = WalkEquations.ExitRates(network, rates).Max();
        TensorPrimitives.Divide(rates, fastest, rates);
        return Follow();

        IEnumerable<(double, IReadOnlyList<double>)> Follow()
        {
            double[] up = initial;
            foreach (double time in times)
            {
                up = time == 0 ? up : Advance(network, rates, up, fastest * until / (points - 1), cancellation);
                yield return (time, Clamp([.. up]));
            }
        }
    }

    /// <summary>The density of active links if nodes were up independently, with these probabilities.</summary>
    /// <param name="network">The network.</param>
    /// <param name="up">Each node's probability to be up.</param>
    /// <param name="apart">The probability that two nodes are independent, where they are otherwise alike.</param>
    internal static double IndependentRho(
        Network network,
        IReadOnlyList<double> up,
        Func<int, int, double>? apart = null
    )
    {
        double active = 0;
        for (int node = 0; node < network.NodeCount; node++)
        {
            foreach (int neighbour in network.Neighbours(node))
            {
                double differ = up[node] + up[neighbour] - (2 * up[node] * up[neighbour]);
                active += differ * (apart?.Invoke(node, neighbour) ?? 1);
            }
        }

        return active / network.Targets.Length;
    }

    // Uniformisation: the number of steps is Poisson with mean `steps`, and a step follows each arc with its
    // probability.
    private static double[] Advance(
        Network network,
        double[] chances,
        double[] up,
        double steps,
        CancellationToken cancellation
    )
    {
        double pieces = Math.Ceiling(steps / JumpsPerPiece),
            mean = steps / pieces;
        for (double piece = 0; piece < pieces; piece++)
        {
            double[] current = [.. up],
                next = new double[up.Length];
            up = new double[up.Length];
            double weight = Math.Exp(-mean);
            for (int step = 1; step <= mean + 1 || weight > Negligible; weight *= mean / step++)
            {
                cancellation.ThrowIfCancellationRequested();
                TensorPrimitives.MultiplyAdd(current, weight, up, up);
                Step(network, chances, current, next);
                (current, next) = (next, current);
            }
        }

        return up;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Step(Network network, double[] chances, double[] from, double[] to)
    {
        (int[] offsets, int[] targets) = (network.Offsets, network.Targets);
        for (int node = 0; node < from.Length; node++)
        {
            double change = 0;
            for (int arc = offsets[node]; arc < offsets[node + 1]; arc++)
            {
                change += chances[arc] * (from[targets[arc]] - from[node]);
            }

            to[node] = from[node] + change;
        }
    }

    private static double[] Clamp(double[] up)
    {
        TensorPrimitives.Clamp(up, 0, 1, up);
        return up;
    }
}
