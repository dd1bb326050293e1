using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Networks.Generators;

/// <summary>Links as matched stubs, so that two links can swap ends while every degree stays as it is.</summary>
internal sealed class Wiring
{
    private readonly int[] offsets,
        partners,
        targets;

    /// <summary>Starts with no stub matched.</summary>
    public Wiring(ReadOnlySpan<int> degrees)
    {
        offsets = new int[degrees.Length + 1];
        for (int node = 0; node < degrees.Length; node++)
        {
            offsets[node + 1] = offsets[node] + degrees[node];
        }

        (partners, targets) = (HugePages.NewArray<int>(offsets[^1]), HugePages.NewArray<int>(offsets[^1]));
    }

    public int StubCount => partners.Length;

    public static Wiring Of(Network network)
    {
        var wiring = new Wiring([.. Enumerable.Range(0, network.NodeCount).Select(network.Degree)]);
        network.Targets.CopyTo(wiring.targets, 0);
        network.ReverseArcs().CopyTo(wiring.partners, 0);
        return wiring;
    }

    /// <summary>The nodes at the near and the far end of a stub's link.</summary>
    public (int Near, int Far) Ends(int stub) => (targets[partners[stub]], targets[stub]);

    /// <summary>Matches all stubs uniformly, loops and repeats included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Match(ref RandomStream random)
    {
        (int Stub, int Node)[] stubs = HugePages.NewArray<(int, int)>(StubCount);
        for (int node = 0, stub = 0; stub < StubCount; node++)
        {
            for (; stub < offsets[node + 1]; stub++)
            {
                stubs[stub] = (stub, node);
            }
        }

        random.Shuffle<(int, int)>(stubs);
        for (int at = 0; at < stubs.Length; at += 2)
        {
            Join(stubs[at].Stub, stubs[at].Node, stubs[at + 1].Stub, stubs[at + 1].Node);
        }
    }

    /// <summary>Swaps every loop and repeat with a random link. False if one of them finds no partner soon.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Repair(ref RandomStream random, CancellationToken cancellation)
    {
        int[] lastSeenFrom = HugePages.NewArray<int>(offsets.Length);
        for (int node = 0; node + 1 < offsets.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int stub = offsets[node]; stub < offsets[node + 1]; stub++)
            {
                bool collides = targets[stub] == node || lastSeenFrom[targets[stub]] == node + 1;
                for (int tries = 0; collides; tries++)
                {
                    collides = !TrySwap(stub, random.NextBelow(StubCount));
                    if (tries > 2000)
                    {
                        return false;
                    }
                }

                lastSeenFrom[targets[stub]] = node + 1;
            }
        }

        return true;
    }

    /// <summary>Joins the two stubs, and their two partners, unless that makes a loop or a repeat.</summary>
    public bool TrySwap(int first, int second)
    {
        ((int a, int b), (int c, int d)) = (Ends(first), Ends(second));
        if (a == c || b == d || (a == b && c == d) || AreLinked(a, c) || AreLinked(b, d))
        {
            return false;
        }

        (int firstPartner, int secondPartner) = (partners[first], partners[second]);
        Join(first, a, second, c);
        Join(firstPartner, b, secondPartner, d);
        return true;
    }

    /// <summary>Hands the links over to a network, after which this wiring is spent.</summary>
    public Network Finish(Func<int, string>? labels = null)
    {
        for (int node = 0; node + 1 < offsets.Length; node++)
        {
            Row(node).Sort();
        }

        return new Network(offsets, targets, labels: labels);
    }

    private Span<int> Row(int node) => targets.AsSpan(offsets[node]..offsets[node + 1]);

    private bool AreLinked(int a, int b) => Row(a).Length < Row(b).Length ? Row(a).Contains(b) : Row(b).Contains(a);

    private void Join(int stub, int node, int otherStub, int otherNode) =>
        (partners[stub], targets[stub], partners[otherStub], targets[otherStub]) = (otherStub, otherNode, stub, node);
}
