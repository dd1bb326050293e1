using HetPair.Models;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Kinetics;

/// <summary>The nodes from which a state spreads: the infected ones, or with two states those of the rarer.</summary>
internal sealed class Seeding
{
    private readonly NetworkRates rates;
    private readonly Start start;
    private readonly double seeds;
    private readonly bool areUp,
        canFail;

    public Seeding(NetworkRates rates, Start start, double[] upChances)
    {
        (this.rates, this.start) = (rates, start);
        areUp = rates.ByDegree is null || upChances.Average() <= 0.5;
        seeds = areUp ? upChances.Sum() : upChances.Length - upChances.Sum();
        bool isHeld = rates.IsFixed?.Where((held, node) => held && upChances[node] == (areUp ? 1 : 0)).Any() == true;
        canFail = seeds > 0 && !isHeld && CanFail();
    }

    /// <summary>What the runs may hide at a time by which the mean fraction of up nodes has changed so much.</summary>
    public UnseenExtinction Unseen(long runs, double change, double time = double.PositiveInfinity)
    {
        double spread = areUp ? change : -change;
        return canFail && spread > 0
            ? UnseenExtinction.Of(runs, start, seeds, spread + (seeds / rates.Network.NodeCount), time * rates.Typical)
            : default;
    }

    private bool CanFail()
    {
        bool mayHaveNoSeed = start.Up is not null;
        if (rates.ByDegree is null)
        {
            TransitionTables transitions = rates.Transitions!;
            return transitions.Model.Induced.Length > 0
                && !transitions.CanSpread[CompartmentModel.Susceptible]
                && (transitions.Model.Spontaneous.Length > 0 || mayHaveNoSeed);
        }

        // For each degree, the rate of joining the seeds by the number of neighbours that have.
        double[][] joining =
        [
            .. rates.ByDegree.Tables.Select(table => areUp ? table.Up : [.. Enumerable.Reverse(table.Down)]),
        ];
        if (joining.Any(byNeighbours => byNeighbours[0] > 0))
        {
            return false;
        }

        // Where nobody flips back, only the draw of the seeds can stop a cascade.
        bool oneSuffices = joining.All(byNeighbours => byNeighbours.Skip(1).All(rate => rate > 0));
        return !rates.IsMonotone || mayHaveNoSeed || !(start.IsFixed || oneSuffices);
    }
}
