using System.Numerics;
using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>A node or link that can act, with what acting needs to know of it.</summary>
internal interface IMember
{
    int Id { get; }
}

/// <summary>
/// Draws the next member to act in a time that does not grow with their number (composition and rejection). Members are
/// grouped by rate within factors of 2, and each is called at its group's bound. Totals come from whole counts, so
/// no rounding builds up, and a frozen state is recognised exactly.
/// </summary>
/// <param name="groups">The rates that members can have.</param>
/// <param name="ids">The bound on ids, for <see cref="Set"/>; 0 if members leave only when they are called.</param>
internal sealed class CompositionRejection<TMember>(RateGroups groups, int ids)
    where TMember : unmanaged, IMember
{
    private const int SpareSlots = 4;

    private readonly double[] bounds = groups.Bounds;
    private readonly int[] counts = new int[RateGroups.Most];
    private readonly int[] starts = new int[RateGroups.Most + 1];

    // By id: the group plus 1, so that 0 stands for none, and the slot within it.
    private readonly byte[] groupOfId = new byte[ids];
    private readonly int[] slotOfId = new int[ids];
    private TMember[] slots = [];
    private ulong occupied;

    public bool IsEmpty => occupied == 0;

    public int MemberCount { get; private set; }

    /// <summary>All groups' slots. Those beyond a group's count hold a former member, or zeros.</summary>
    public TMember[] Slots => slots;

    /// <summary>The number of members of each group.</summary>
    public int[] Counts => counts;

    /// <summary>Where each group begins among the <see cref="Slots"/>. Adding a member may move them all.</summary>
    public int[] Starts => starts;

    /// <summary>The rate of calls.</summary>
    public double Total
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            double total = 0;
            for (ulong rest = occupied; rest != 0; rest &= rest - 1)
            {
                int group = BitOperations.TrailingZeroCount(rest);
                total += counts.At(group) * bounds.At(group);
            }

            return total;
        }
    }

    public ref TMember this[int group, int slot] => ref slots.At(starts.At(group) + slot);

    public void Clear()
    {
        for (; occupied != 0; occupied &= occupied - 1)
        {
            int group = BitOperations.TrailingZeroCount(occupied);
            for (int slot = 0; ids > 0 && slot < counts[group]; slot++)
            {
                groupOfId[this[group, slot].Id] = 0;
            }

            counts[group] = 0;
        }

        MemberCount = 0;
    }

    /// <summary>Puts a member in a group, or in <see cref="RateGroups.None"/>, unless it is there already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int group, TMember member)
    {
        if (groupOfId[member.Id] != group + 1)
        {
            Remove(member.Id);
            Add(group, member);
        }
    }

    /// <summary>Adds a member that is in no group yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int group, TMember member)
    {
        if (group == RateGroups.None)
        {
            return;
        }

        int slot = counts.At(group);
        Reserve(group, slot + 1);
        this[group, slot] = member;
        counts.At(group) = slot + 1;
        MemberCount++;
        occupied |= 1UL << group;
        if (ids > 0)
        {
            (groupOfId[member.Id], slotOfId[member.Id]) = ((byte)(group + 1), slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int id)
    {
        if (groupOfId[id] > 0)
        {
            RemoveAt(groupOfId[id] - 1, slotOfId[id]);
        }
    }

    /// <summary>Removes a member, and moves the last of its group to its slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveAt(int group, int slot)
    {
        int last = --counts.At(group);
        if (ids > 0)
        {
            groupOfId[this[group, slot].Id] = 0;
            slotOfId[this[group, last].Id] = slot;
        }

        this[group, slot] = this[group, last];
        MemberCount--;
        occupied &= last == 0 ? ~(1UL << group) : ulong.MaxValue;
    }

    /// <summary>Gives a group at least this many slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(int group, int count)
    {
        if (starts.At(group + 1) - starts.At(group) < count)
        {
            Grow(group, count);
        }
    }

    /// <summary>
    /// Draws the wait for the next call, and returns false with a wait of <paramref name="limit"/> if it comes too
    /// late. The member that is called acts if the mark, uniform up to its bound, is below its rate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Call(
        double limit,
        ref RandomStream random,
        out double wait,
        out (int Group, int Slot, double Mark) call
    )
    {
        double total = Total;
        wait = random.NextExponential() / total;
        if (!(wait < limit))
        {
            (wait, call) = (limit, default);
            return false;
        }

        int group = 0;
        double point = random.NextDouble() * total;
        for (ulong rest = occupied; rest != 0 && point >= 0; rest &= rest - 1)
        {
            group = BitOperations.TrailingZeroCount(rest);
            point -= counts.At(group) * bounds.At(group);
        }

        call = (group, random.NextBelow(counts.At(group)), random.NextDouble() * bounds.At(group));
        return true;
    }

    // Groups tend to grow together, so all get room for twice their members, and one copy serves them all.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int needy, int count)
    {
        int[] old = [.. starts];
        for (int group = 0; group < RateGroups.Most; group++)
        {
            int wanted = bounds[group] > 0 ? (2 * (group == needy ? count : counts[group])) + SpareSlots : 0;
            starts[group + 1] = checked(starts[group] + Math.Max(old[group + 1] - old[group], wanted));
        }

        TMember[] grown = HugePages.NewArray<TMember>(starts[^1]);
        foreach (int group in groups.Used)
        {
            slots.AsSpan(old[group], counts[group]).CopyTo(grown.AsSpan(starts[group]));
        }

        slots = grown;
    }
}
