using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// Transitions as trials that do not depend on the state: every node is tried at the highest spontaneous rate, and
/// every link at the highest induced one. A trial takes a pair of nodes, of which the first is <see cref="Nobody"/> if
/// the second is tried alone. Shared by all threads.
/// </summary>
internal sealed class SweepRates
{
    public SweepRates(TransitionTables rates)
    {
        Network outward = rates.Outward;
        int states = rates.StateCount;
        (Nobody, StateCount) = (outward.NodeCount, states);

        // Where a link acts alike in both directions, one trial serves both.
        bool isMutual = !outward.IsDirected && rates.OutStrengths.All(strength => rates.Model.Reach(strength) == 1);
        Links = HugePages.NewArray<long>(isMutual ? outward.LinkCount : outward.Targets.Length);
        var weights = new double[Links.Length];
        for (int node = 0, link = 0; node < outward.NodeCount; node++)
        {
            for (int arc = outward.Offsets[node]; arc < outward.Offsets[node + 1]; arc++)
            {
                if (!isMutual || node < outward.Targets[arc])
                {
                    (Links[link], weights[link]) = (Pair(node, outward.Targets[arc]), rates.Weight(outward, arc, node));
                    link++;
                }
            }
        }

        ByWeight = weights.AsSpan().ContainsAnyExcept(weights[0]) ? new AliasTable(weights) : null;
        List<(double Rate, int First, int Second)>[] changes =
        [
            .. Enumerable
                .Range(0, (states + 1) * states)
                .Select(cell => Changes(rates, cell / states, cell % states, isMutual)),
        ];
        double linkBound = changes[..(states * states)].Max(cell => cell.Sum(change => change.Rate)),
            nodeBound = rates.Alone.Max();
        Total = (nodeBound * outward.NodeCount) + (linkBound * weights.Sum());
        NodeChance = Chance(nodeBound * outward.NodeCount / Total);

        Width = 1 + changes.Max(cell => cell.Count);
        (Limits, Outcomes) = (new ulong[changes.Length * Width], new Outcome[changes.Length * Width]);
        for (int cell = 0; cell < changes.Length; cell++)
        {
            (int first, int second) = Math.DivRem(cell, states);
            double sum = 0;
            for (int choice = 0; choice < Width; choice++)
            {
                (double rate, int newFirst, int newSecond) =
                    choice < changes[cell].Count ? changes[cell][choice] : (0, first, second);
                (int from, int to) = newFirst == first ? (second, newSecond) : (first, newFirst);
                sum += rate;
                Limits[(cell * Width) + choice] =
                    sum == 0 ? 0 : Chance(sum / (first == rates.Itself ? nodeBound : linkBound));
                Outcomes[(cell * Width) + choice] = new Outcome(
                    (byte)newFirst,
                    (byte)newSecond,
                    (byte)from,
                    (byte)to,
                    (short)(rates.IsInfectious[to] - rates.IsInfectious[from]),
                    (short)(rates.IsLive[to] - rates.IsLive[from])
                );
            }
        }
    }

    public int StateCount { get; }

    /// <summary>The place after the last node, whose state is <see cref="TransitionTables.Itself"/>.</summary>
    public int Nobody { get; }

    /// <summary>The rate of all trials.</summary>
    public double Total { get; }

    /// <summary>The probability that a trial is of one node, in units of 2^−64.</summary>
    public ulong NodeChance { get; }

    /// <summary>The <see cref="Pair"/> of each link.</summary>
    public long[] Links { get; }

    /// <summary>Draws links by weight; null where all weigh the same.</summary>
    public AliasTable? ByWeight { get; }

    /// <summary>The places that each pair of states has in the tables. The last outcome changes nothing.</summary>
    public int Width { get; }

    /// <summary>A trial has the first outcome whose limit its mark is below, and otherwise the last.</summary>
    public ulong[] Limits { get; }

    public Outcome[] Outcomes { get; }

    /// <summary>An estimate of <see cref="Total"/> that needs no tables.</summary>
    public static double RoughTotal(TransitionTables rates) =>
        (rates.Alone.Max() * rates.Network.NodeCount)
        + (rates.Inducing.Max() * rates.MeanWeight * rates.Network.LinkCount);

    public static long Pair(int first, int second) => ((long)first << 32) | (uint)second;

    private static ulong Chance(double probability) => (ulong)Math.ScaleB(probability, 64);

    private static List<(double, int, int)> Changes(TransitionTables rates, int first, int second, bool isMutual)
    {
        List<(double, int, int)> changes =
        [
            .. rates.Outcomes(first, second).Select(change => (change.Rate, first, change.To)),
        ];
        if (isMutual && first != rates.Itself)
        {
            changes.AddRange(rates.Outcomes(second, first).Select(change => (change.Rate, change.To, second)));
        }

        return changes;
    }

    /// <summary>
    /// The pair's new states, the change among them, and what it adds to the infectious and live nodes.
    /// </summary>
    public readonly record struct Outcome(byte First, byte Second, byte From, byte To, short Infectious, short Live);
}
