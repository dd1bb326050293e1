using HetPair.Networks.Generators;
using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Networks;

/// <summary>Changes who is linked to whom while every node keeps its degree.</summary>
public static class Rewiring
{
    private const double Tolerance = 0.002;

    /// <summary>
    /// Swaps the ends of random links, where that helps, until Newman's r is within 0.002 of the target.
    /// </summary>
    /// <exception cref="InputException">The degrees do not allow that value.</exception>
    public static Network Rewire(
        this Network network,
        double assortativity,
        long seed,
        CancellationToken cancellation = default
    )
    {
        if (network.IsWeighted || network.DegreeMixing().Assortativity is not { } current)
        {
            throw new InputException(
                "Only an unweighted network with several degrees can be rewired to an assortativity."
            );
        }

        DegreeLaw law = network.DegreeLaw();
        double mean = law.SecondMoment / law.MeanDegree;
        double scale =
            network.LinkCount * law.Degrees.Select((k, c) => law.EndShare(c) * (k - mean) * (k - mean)).Sum();
        var random = new RandomStream(seed, -2);
        Wiring wiring = Wiring.Of(network);
        for (long tries = 0; !(Math.Abs(current - assortativity) <= Tolerance); tries++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (tries > 100_000 + (100L * network.LinkCount))
            {
                throw new InputException(
                    $"Swaps that keep these degrees reached assortativity {Numbers.Format(current, digits: 3)}, "
                        + $"not {Numbers.Exact(assortativity)}. Ask for a value nearer to 0."
                );
            }

            int first = random.NextBelow(wiring.StubCount),
                second = random.NextBelow(wiring.StubCount);
            ((int a, int b), (int c, int d)) = (wiring.Ends(first), wiring.Ends(second));
            double next =
                current
                + ((double)(network.Degree(a) - network.Degree(d)) * (network.Degree(c) - network.Degree(b)) / scale);
            if (Math.Abs(next - assortativity) < Math.Abs(current - assortativity) && wiring.TrySwap(first, second))
            {
                current = next;
            }
        }

        return wiring.Finish(network.Labels);
    }
}
