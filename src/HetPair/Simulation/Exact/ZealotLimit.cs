using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Exact;

/// <summary>The distribution over states that the voter model with zealots reaches after an infinite time.</summary>
internal static class ZealotLimit
{
    private const double Tolerance = 1e-9;

    /// <param name="chain">The chain, with the zealots of the start.</param>
    /// <param name="network">Its network.</param>
    /// <param name="start">The start.</param>
    /// <param name="upByNode">Each node's probability to be up in the limit, by which the solution is checked.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ZealotSolution Solve(
        SpinChain chain,
        Network network,
        Start start,
        IReadOnlyList<double> upByNode,
        CancellationToken cancellation
    )
    {
        double[]? law = Limit(chain, chain.LawOf(start), cancellation);
        double UpOf(int node) => law.Where((_, state) => ((state >> node) & 1) == 1).Sum();
        if (law is null || upByNode.Where((up, node) => Math.Abs(UpOf(node) - up) > Tolerance).Any())
        {
            throw new InputException(
                "The exact chain relaxes too slowly for its stationary state to be solved. Raise or remove the weakest "
                    + "links, or use a simulation."
            );
        }

        var byCount = new double[network.NodeCount + 1];
        for (int state = 0; state < law.Length; state++)
        {
            byCount[int.PopCount(state)] += law[state];
        }

        (int Node, double Up)[] zealots = [.. start.Zealots(network)];
        IEnumerable<int> counts = Enumerable.Range(
            zealots.Count(zealot => zealot.Up == 1),
            network.NodeCount - zealots.Length + 1
        );
        return new(
            SpinChain.Mean(law, chain.Up),
            SpinChain.Mean(law, chain.Rho),
            [.. counts.Select(count => ((2.0 * count / network.NodeCount) - 1, byCount[count]))]
        );
    }

    // Solves (1 − P) x = (P − 1) p for the change x of the start p, with one step P of the uniformised chain. A Krylov
    // solver stays in the range of 1 − P, so x moves no probability between the chain's closed classes.
    private static double[]? Limit(SpinChain chain, double[] start, CancellationToken cancellation)
    {
        double fastest = chain.Exits.Max();
        void Apply(double[] x, double[] result)
        {
            cancellation.ThrowIfCancellationRequested();
            chain.Jump(x, result, fastest);
            TensorPrimitives.Subtract<double>(x, result, result);
        }

        var right = new double[start.Length];
        Apply(start, right);
        TensorPrimitives.Negate<double>(right, right);
        double[]? change = BiCgStab.Solve(Apply, right, error =>
            chain.Progress?.Report(ProgressReport.OfSolver("the exact chain", error, BiCgStab.Tolerance))
        );
        return change?.Zip(start, (a, b) => Math.Max(0, a + b)).ToArray();
    }
}
