using System.Numerics;
using HetPair.Networks;

namespace HetPair.Theory.Closures.Links;

/// <summary>
/// A network's arcs, laid out so that one vector holds an arc of each of several nodes. Nodes are sorted by degree and
/// cut into slices as wide as a vector. Arcs of weight 0 pad each slice to its highest degree.
/// </summary>
internal sealed class SlicedLinks
{
    public SlicedLinks(Couplings couplings)
    {
        (Network network, int width) = (couplings.Skeleton, Vector<double>.Count);
        Nodes = [.. Enumerable.Range(0, network.NodeCount).OrderByDescending(network.Degree)];
        Offsets = new int[((Nodes.Length + width - 1) / width) + 1];
        for (int slice = 0; slice < Slices; slice++)
        {
            Offsets[slice + 1] = Offsets[slice] + network.Degree(Nodes[slice * width]);
        }

        var places = new int[couplings.Weights.Length];
        for (int slot = 0; slot < Nodes.Length; slot++)
        {
            for (int link = 0; link < network.Degree(Nodes[slot]); link++)
            {
                places[network.Offsets[Nodes[slot]] + link] = ((Offsets[slot / width] + link) * width) + (slot % width);
            }
        }

        (Weights, Reverse) = (new double[Offsets[^1] * width], new int[Offsets[^1] * width]);
        int[] reverse = couplings.Reverse;
        for (int arc = 0; arc < places.Length; arc++)
        {
            (Weights[places[arc]], Reverse[places[arc]]) = (couplings.Weights[arc], places[reverse[arc]]);
        }
    }

    /// <summary>The node in each slot. The last slice may have slots without one.</summary>
    public int[] Nodes { get; }

    /// <summary>Where each slice's arcs begin, counted in vectors.</summary>
    public int[] Offsets { get; }

    public int Slices => Offsets.Length - 1;

    /// <summary>The weight with which each arc's target acts on its node.</summary>
    public double[] Weights { get; }

    /// <summary>For each arc, the same link from its other end.</summary>
    public int[] Reverse { get; }

    /// <summary>One value for each node, in the order of the slots.</summary>
    public double[] BySlot(Func<int, double> value) =>
        [.. Nodes.Select(value), .. new double[(Slices * Vector<double>.Count) - Nodes.Length]];
}
