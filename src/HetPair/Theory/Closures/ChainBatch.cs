using System.Numerics;
using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Theory.Closures;

/// <summary>A change of a chain's state, whose rate is in the row <paramref name="Rate"/> of the rates.</summary>
internal readonly record struct Move(int From, int To, int Rate);

/// <summary>
/// The master equations of many small Markov chains that have the same moves at different rates. Probabilities and
/// rates lie in rows with one entry for each chain, so that several chains are worked on at once.
/// </summary>
internal sealed class ChainBatch
{
    /// <summary>Rows are padded with zeros to a whole number of the widest vectors.</summary>
    private const int Padding = 8;

    private readonly Move[] moves;
    private readonly int stride,
        firstState,
        firstRate;
    private readonly Elimination elimination;
    private readonly Vector<double>[] chances,
        changes,
        leaks,
        matrix;

    /// <summary>The rows follow those of the batch <paramref name="before"/>, if there is one.</summary>
    public ChainBatch(int count, int states, Move[] moves, ChainBatch? before = null)
    {
        (Count, States, this.moves) = (count, states, moves);
        stride = (count + Padding - 1) / Padding * Padding;
        (firstState, firstRate) = (before?.StateEnd ?? 0, before?.RateEnd ?? 0);
        StateEnd = firstState + (states * stride);
        RateEnd = firstRate + (moves.Select(move => move.Rate + 1).DefaultIfEmpty().Max() * stride);
        elimination = new Elimination(states, moves);
        (chances, changes, leaks) = (
            new Vector<double>[states],
            new Vector<double>[states],
            new Vector<double>[states]
        );
        matrix = new Vector<double>[elimination.EntryCount];
    }

    public int Count { get; }

    public int States { get; }

    public int StateEnd { get; }

    public int RateEnd { get; }

    /// <summary>Each chain's probability of one of its states.</summary>
    public Span<double> Chances(double[] state, int of) => state.AsSpan(firstState + (of * stride), Count);

    public Span<double> Rates(double[] rates, int row) => rates.AsSpan(firstRate + (row * stride), Count);

    /// <summary>Writes L y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Change(double[] rates, double[] state, double[] change)
    {
        Vector<double>[] sums = changes;
        for (int chain = 0; chain < stride; chain += Vector<double>.Count)
        {
            for (int s = 0; s < sums.Length; s++)
            {
                sums[s] = Vector<double>.Zero;
            }

            foreach ((int from, int to, int row) in moves)
            {
                Vector<double> flow = Load(rates, firstRate + chain, row) * Load(state, firstState + chain, from);
                sums.At(from) -= flow;
                sums.At(to) += flow;
            }

            Store(sums, change, chain);
        }
    }

    /// <summary>
    /// Applies (1 − step L)⁻¹ by the elimination of Grassmann, Taksar and Heyman, which has no subtraction to lose
    /// small probabilities in.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Resolve(double[] rates, double step, double[] vector)
    {
        (Vector<double>[] x, Vector<double>[] leak, Vector<double>[] entries) = (chances, leaks, matrix);
        (Pivot[] pivots, int[] entryOfMove) = (elimination.Pivots, elimination.EntryOfMove);
        for (int chain = 0; chain < stride; chain += Vector<double>.Count)
        {
            for (int entry = 0; entry < entries.Length; entry++)
            {
                entries[entry] = Vector<double>.Zero;
            }

            for (int move = 0; move < moves.Length; move++)
            {
                entries.At(entryOfMove[move]) += step * Load(rates, firstRate + chain, moves[move].Rate);
            }

            for (int s = 0; s < x.Length; s++)
            {
                (x[s], leak.At(s)) = (Load(vector, firstState + chain, s), Vector<double>.One);
            }

            foreach (Pivot pivot in pivots)
            {
                Eliminate(pivot, x, leak, entries);
            }

            for (int p = pivots.Length - 2; p >= 0; p--)
            {
                Vector<double> sum = x.At(pivots[p].State);
                foreach ((int source, int entry) in pivots[p].Entering)
                {
                    sum += entries.At(entry) * x.At(source);
                }

                x.At(pivots[p].State) = sum;
            }

            Store(x, vector, chain);
        }
    }

    /// <summary>Clears the rounding errors that make a probability negative, or a chain's sum differ from 1.</summary>
    public void Normalise(double[] state)
    {
        for (int chain = 0; chain < stride; chain += Vector<double>.Count)
        {
            var total = new Vector<double>(1e-300);
            for (int s = 0; s < States; s++)
            {
                total += chances[s] = Vector.Max(Load(state, firstState + chain, s), Vector<double>.Zero);
            }

            for (int s = 0; s < States; s++)
            {
                chances[s] /= total;
            }

            Store(chances, state, chain);
        }
    }

    /// <summary>Averages each chain's probabilities with the same in reverse order.</summary>
    public void Symmetrise(double[] state)
    {
        for (int s = 0; s < States / 2; s++)
        {
            Span<double> first = Chances(state, s),
                last = Chances(state, States - 1 - s);
            for (int chain = 0; chain < Count; chain++)
            {
                first[chain] = last[chain] = (first[chain] + last[chain]) / 2;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Eliminate(Pivot pivot, Vector<double>[] x, Vector<double>[] leak, Vector<double>[] entries)
    {
        Vector<double> ownLeak = leak.At(pivot.State),
            outflow = ownLeak;
        foreach ((_, int entry) in pivot.Leaving)
        {
            outflow += entries.At(entry);
        }

        Vector<double> stay = Vector<double>.One / outflow,
            own = x.At(pivot.State) *= stay;
        foreach ((int target, int entry) in pivot.Leaving)
        {
            x.At(target) += entries.At(entry) * own;
        }

        foreach ((int source, int entry) in pivot.Entering)
        {
            leak.At(source) += (entries.At(entry) *= stay) * ownLeak;
        }

        foreach ((int entry, int entering, int leaving) in pivot.Detours)
        {
            entries.At(entry) += entries.At(entering) * entries.At(leaving);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Load(double[] rows, int first, int row) => new(rows, first + (row * stride));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(Vector<double>[] values, double[] rows, int chain)
    {
        for (int s = 0; s < values.Length; s++)
        {
            values[s].CopyTo(rows, firstState + (s * stride) + chain);
        }
    }
}
