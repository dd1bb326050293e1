using System.Numerics;
using HetPair.Networks.Measures;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation.Forward;

/// <summary>The copying rates between classes of twins, which the threads of a selection process share.</summary>
internal sealed class TwinRates
{
    public TwinRates(VoterProcess process)
    {
        Twins = new TwinClasses(process.Network);
        Sources = Array.ConvertAll(Twins.Arcs, arc => (Twins.ClassAtEnd(arc), process.CopyRates[arc]));
        int classes = Twins.Sizes.Length;
        (CopierOffsets, Copiers) = (new int[classes + 1], new (int, double)[Sources.Length]);
        Array.ForEach(Sources, source => CopierOffsets[source.Class]++);
        for (int c = 0; c < classes; c++)
        {
            CopierOffsets[c + 1] += CopierOffsets[c];
        }

        // Each offset runs down from its row's end to its row's start.
        for (int c = 0; c < classes; c++)
        {
            foreach ((int source, double rate) in SourcesOf(c))
            {
                Copiers[--CopierOffsets[source]] = (c, rate);
            }
        }
    }

    public TwinClasses Twins { get; }

    private (int Class, double Rate)[] Sources { get; }

    private (int Class, double Rate)[] Copiers { get; }

    private int[] CopierOffsets { get; }

    /// <summary>The nominal nanoseconds to bring a tree of rates up to date after a flip in class c.</summary>
    public int FlipCost(int c) => (CopiersOf(c).Length + 2) * (10 + (2 * BitOperations.Log2((uint)Twins.Sizes.Length)));

    /// <summary>The classes that class c copies, with the rate at which one node copies one other.</summary>
    public ReadOnlySpan<(int Class, double Rate)> SourcesOf(int c) =>
        Sources.AsSpan(Twins.Offsets[c]..Twins.Offsets[c + 1]);

    /// <summary>The classes that copy class c, with those rates.</summary>
    public ReadOnlySpan<(int Class, double Rate)> CopiersOf(int c) =>
        Copiers.AsSpan(CopierOffsets[c]..CopierOffsets[c + 1]);
}
