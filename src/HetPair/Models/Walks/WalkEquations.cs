using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Models.Walks;

/// <summary>
/// The linear equations of a walk that need not be reversible: a walker jumps from a node to a neighbour at the rate of
/// that arc. Unknowns are NaN in the arrays given, and from every unknown node a walker must reach a known one.
/// </summary>
internal static class WalkEquations
{
    // Elimination keeps the digits of tiny values, however weak some links are, so it goes first where it is cheap.
    private const double CheapProducts = 5e8;
    private const double MostProducts = 1e11;
    private const double MostNumbers = 1e8;

    /// <summary>
    /// Fills in u, with Σ_j w_ij (u_j − u_i) = 0: the mean of the known value that a walker finds first.
    /// </summary>
    public static void SolveMeans(Network network, double[] rates, double[] values, CancellationToken cancellation)
    {
        int[] order = OutwardFromKnown(network.Transpose(), values);
        bool Iterated() =>
            new GaussSeidelSystem(network, rates, ExitRates(network, rates), order, Known(values), cancellation)
                is var walk
            && walk.IsWellConditioned()
            && walk.TryFill(values);
        Eliminate(network, rates, order, values, Iterated, cancellation)
            ?.Solve(Array.ConvertAll(values, value => double.IsNaN(value) ? 0 : value))
            .CopyTo(values, 0);
    }

    /// <summary>Fills in π, with π_j Σ_l w_jl = Σ_i π_i w_ij: as many walkers leave each node as arrive.</summary>
    public static void SolveBalance(Network network, double[] rates, double[] values, CancellationToken cancellation)
    {
        int[] order = OutwardFromKnown(network, values);
        double[] exits = ExitRates(network, rates);
        bool Iterated()
        {
            (Network dependents, int known) = (network.Transpose(), Known(values));
            int[] inward = OutwardFromKnown(dependents, values);
            double[] arriving = Array.ConvertAll(dependents.ReverseArcs(), arc => rates[arc]);
            return new GaussSeidelSystem(network, rates, exits, inward, known, cancellation).IsWellConditioned()
                && new GaussSeidelSystem(dependents, arriving, exits, order, known, cancellation).TryFill(values);
        }

        if (Eliminate(network, rates, order, values, Iterated, cancellation) is not { } reduction)
        {
            return;
        }

        var arrivals = new double[values.Length];
        for (int node = 0; node < values.Length; node++)
        {
            for (int arc = network.Offsets[node]; values[node] > 0 && arc < network.Offsets[node + 1]; arc++)
            {
                arrivals[network.Targets[arc]] += values[node] * rates[arc];
            }
        }

        double[] visits = reduction.Visits(arrivals);
        for (int node = 0; node < values.Length; node++)
        {
            values[node] = double.IsNaN(values[node]) ? visits[node] / exits[node] : values[node];
        }
    }

    /// <summary>Σ_j w_ij: the rate at which a walker leaves each node.</summary>
    public static double[] ExitRates(Network network, double[] rates)
    {
        var exits = new double[network.NodeCount];
        for (int node = 0; node < exits.Length; node++)
        {
            for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
            {
                exits[node] += rates[arc];
            }
        }

        return exits;
    }

    /// <summary>The place of each node in an order of all.</summary>
    public static int[] PlacesIn(int[] order)
    {
        var places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        return places;
    }

    // Null where elimination is expensive and iteration has found the values instead.
    private static StateReduction? Eliminate(
        Network network,
        double[] rates,
        int[] order,
        double[] values,
        Func<bool> iterate,
        CancellationToken cancellation
    )
    {
        int[] places = PlacesIn(order);
        (double products, double numbers, int last) = (0, 0, 0);
        for (int place = Known(values); place < order.Length; place++)
        {
            int first = place;
            foreach (int neighbour in network.Neighbours(order[place]))
            {
                (first, last) = (Math.Min(first, places[neighbour]), Math.Max(last, places[neighbour]));
            }

            products += (place - first + 1.0) * (Math.Max(last - place, 0) + 1);
            numbers += Math.Max(last, place) - first;
        }

        bool isExpensive = products > CheapProducts || numbers > MostNumbers;
        if (isExpensive && iterate())
        {
            return null;
        }

        if (products > MostProducts || numbers > MostNumbers)
        {
            throw new InputException(
                "The linear equations of this directed network cannot be solved, because a random walk mixes too "
                    + "slowly on it. Use a simulation, without --by-node."
            );
        }

        void JumpsFrom(int node, List<(int, double)> jumps)
        {
            for (int arc = network.Offsets[node]; double.IsNaN(values[node]) && arc < network.Offsets[node + 1]; arc++)
            {
                jumps.Add((network.Targets[arc], rates[arc]));
            }
        }

        return new StateReduction(places, JumpsFrom, _ => cancellation.ThrowIfCancellationRequested());
    }

    private static int Known(double[] values) => values.Count(value => !double.IsNaN(value));

    // The known nodes, and then the others by their distance from those, so that one sweep carries news far.
    private static int[] OutwardFromKnown(Network dependents, double[] values)
    {
        bool[] listed = Array.ConvertAll(values, value => !double.IsNaN(value));
        List<int> order = [.. Enumerable.Range(0, values.Length).Where(node => listed[node])];
        for (int at = 0; at < order.Count; at++)
        {
            for (int arc = dependents.Offsets[order[at]]; arc < dependents.Offsets[order[at] + 1]; arc++)
            {
                int node = dependents.Targets[arc];
                if (!listed[node])
                {
                    listed[node] = true;
                    order.Add(node);
                }
            }
        }

        return [.. order];
    }
}
