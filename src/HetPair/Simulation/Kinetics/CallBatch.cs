using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// The calls of a <see cref="CompositionRejection{TMember}"/> over a span of time, drawn before any is made. Each group
/// gets a few more slots than it has members, and every slot is called at the group's bound, whoever is in it by then.
/// The calls are thus a Poisson process that does not depend on the state, and they are exact until a group outgrows
/// its slots.
/// </summary>
internal sealed class CallBatch
{
    public const int MostCalls = 512;

    private const int FewestCalls = 32;
    private const int MembersPerCall = 4;
    private const int WordsPerCall = 3;

    // The Poisson number of calls exceeds its mean, and the buffers grow if it ever exceeds this as well.
    private const int UsualRoom = 2 * MostCalls;

    // Spare slots add at most this fraction to the rate of calls.
    private const double SpareRate = 0.125;
    private const double WordToFraction = 1.0 / (1L << 53);

    private readonly WideRandom wide = new();
    private readonly AliasTable groupTable = new(RateGroups.Most, RateGroups.Most);
    private readonly double[] weights = new double[RateGroups.Most];
    private Call[] calls = new Call[UsualRoom];
    private ulong[] words = new ulong[WordsPerCall * UsualRoom];
    private int[] places = new int[UsualRoom];

    /// <summary>A batch keeps nothing between uses, so all processes of a thread share one.</summary>
    [field: ThreadStatic]
    public static CallBatch OfThread => field ??= new();

    /// <summary>The slots of each group.</summary>
    public int[] Capacities { get; } = new int[RateGroups.Most];

    public int Count { get; private set; }

    /// <summary>Room for an index for each call.</summary>
    public Span<int> Places => places.AsSpan(0, Count);

    /// <summary>Room for a word for each call.</summary>
    public Span<ulong> Sides => words.AsSpan(0, Count);

    public ref Call this[int call] => ref calls.At(call);

    /// <summary>
    /// Whether there are enough members, and enough calls in the time that is left, to repay a batch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Pays(CompositionRejection<ActingNode> selector, double left) =>
        selector.MemberCount >= MembersPerCall * FewestCalls && selector.Total * left >= FewestCalls;

    /// <summary>Draws the calls of a span of at most <paramref name="left"/>, and returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Draw(
        CompositionRejection<ActingNode> selector,
        RateGroups groups,
        double left,
        ref RandomStream random
    )
    {
        (int[] used, double[] bounds, int[] capacities) = (groups.Used, groups.Bounds, Capacities);
        int wanted = Math.Min(MostCalls, selector.MemberCount / MembersPerCall);
        double spareRate = SpareRate * selector.Total / used.Length,
            total = 0;
        for (int i = 0; i < used.Length; i++)
        {
            int group = used[i];
            capacities[group] = selector.Counts[group] + (int)Math.Min(wanted / 4, spareRate / bounds[group]);
            selector.Reserve(group, capacities[group]);
            total += weights[i] = capacities[group] * bounds[group];
        }

        groupTable.SetRow(0, weights.AsSpan(0, used.Length), used);
        double span = Math.Min(left, wanted / total);
        int count = Count = (int)PoissonVariates.Draw(span * total, ref random);
        if (count > calls.Length)
        {
            int room = count + (-count & (WideRandom.Lanes - 1));
            (calls, words, places) = (new Call[room], new ulong[WordsPerCall * room], new int[room]);
        }

        wide.Seed(ref random);
        wide.Fill(words, WordsPerCall * count);
        (Call[] drawn, ulong[] bits, AliasTable table) = (calls, words, groupTable);
        for (int call = 0; call < count; call++)
        {
            // The whole part of a uniform number times the slots picks one, and the fraction is uniform again.
            int group = table.Draw(bits.At(WordsPerCall * call), 0, used.Length);
            ulong word = bits.At((WordsPerCall * call) + 1);
            int slot = AliasTable.Split(ref word, capacities.At(group));
            double mark = (long)(word >> 11) * WordToFraction * bounds.At(group);
            drawn.At(call) = new Call(group, slot, mark, bits.At((WordsPerCall * call) + 2));
        }

        return span;
    }

    /// <summary>
    /// A slot, a mark that is uniform up to its group's bound, and random bits to choose a neighbour.
    /// </summary>
    public readonly record struct Call(int Group, int Slot, double Mark, ulong Choice);
}
