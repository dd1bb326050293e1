using System.Numerics;
using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// Draws the next node to act in a time that does not grow with their number (composition and rejection). Nodes are
/// grouped by rate within factors of 2, and each is called at its group's bound. Totals come from whole counts, so
/// no rounding builds up, and a frozen state is recognised exactly.
/// </summary>
internal sealed class CompositionRejection
{
    private const int Groups = 64;
    private readonly double[] bounds;
    private readonly sbyte[] groupOfCell;
    private readonly sbyte[] groupOfNode;
    private readonly int[] places;
    private readonly int[] counts = new int[Groups];
    private readonly int[][] members = [.. Enumerable.Range(0, Groups).Select(_ => new int[4])];
    private ulong occupied;

    /// <summary>
    /// A selector for nodes that each have one of the <paramref name="rates"/>, named by its index, the cell.
    /// </summary>
    public CompositionRejection(int nodes, double[] rates)
    {
        double highest = rates.Max();
        bounds = [.. Enumerable.Range(0, Groups).Select(group => Math.ScaleB(highest, -group))];
        groupOfCell = Array.ConvertAll(rates, rate =>
            (sbyte)(rate == 0 ? -1 : Math.Min(Groups - 1, Math.ILogB(highest / rate)))
        );
        groupOfNode = new sbyte[nodes];
        places = new int[nodes];
    }

    public bool IsEmpty => occupied == 0;

    public void Clear()
    {
        Array.Fill(groupOfNode, (sbyte)-1);
        Array.Clear(counts);
        occupied = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int node, int cell)
    {
        if (groupOfCell[cell] != groupOfNode[node])
        {
            Move(node, groupOfCell[cell]);
        }
    }

    /// <summary>
    /// Takes the wait for the next call off <paramref name="left"/>, and returns false with 0 left if it comes too
    /// late. The node that is called acts if <paramref name="mark"/>, uniform up to its bound, is below its rate.
    /// </summary>
    public bool Call(ref double left, ref RandomStream random, out int node, out double mark)
    {
        double total = 0;
        for (ulong rest = occupied; rest != 0; rest &= rest - 1)
        {
            int each = BitOperations.TrailingZeroCount(rest);
            total += counts[each] * bounds[each];
        }

        left -= random.NextExponential() / total;
        if (!(left > 0))
        {
            (left, node, mark) = (0, 0, 0);
            return false;
        }

        double point = random.NextDouble() * total;
        int group = 0;
        for (ulong rest = occupied; rest != 0 && point >= 0; rest &= rest - 1)
        {
            group = BitOperations.TrailingZeroCount(rest);
            point -= counts[group] * bounds[group];
        }

        node = members[group][random.NextBelow(counts[group])];
        mark = random.NextDouble() * bounds[group];
        return true;
    }

    private void Move(int node, sbyte group)
    {
        if (groupOfNode[node] is >= 0 and var old)
        {
            int last = members[old][--counts[old]];
            members[old][places[last] = places[node]] = last;
            occupied &= counts[old] == 0 ? ~(1UL << old) : ulong.MaxValue;
        }

        groupOfNode[node] = group;
        if (group >= 0)
        {
            if (counts[group] == members[group].Length)
            {
                Array.Resize(ref members[group], 2 * counts[group]);
            }

            members[group][places[node] = counts[group]++] = node;
            occupied |= 1UL << group;
        }
    }
}
