using System.Numerics.Tensors;

namespace HetPair.Numerics;

/// <summary>Writes the states to which a chain can jump from <paramref name="state"/>, and their rates.</summary>
internal delegate void JumpsFrom(int state, List<(int Target, double Rate)> jumps);

/// <summary>
/// Solves x = b + P x for the jump chain P of an absorbing Markov chain, by eliminating one state after another
/// (Grassmann, Taksar and Heyman). It never subtracts, so every value keeps its relative accuracy however far the rates
/// lie apart. States are taken by level, and the work is small where jumps stay within a level or lead to the next.
/// </summary>
internal sealed class StateReduction
{
    private const double SecondsPerProduct = 4e-10;
    private const double SecondsPerState = 3e-7;
    private const double MostNumbers = 1e8;

    // All by rank. A state's rows hold its probabilities for the ranks just below and just above its own.
    private readonly int[] states;
    private readonly double[][] earlier,
        later;
    private readonly double[] leaving;

    /// <param name="levels">The level of each state.</param>
    /// <param name="jumpsFrom">The chain. A state without jumps is absorbing, and there x = b.</param>
    /// <param name="onProgress">Hears the finished fraction, and may throw to cancel.</param>
    public StateReduction(int[] levels, JumpsFrom jumpsFrom, Action<double> onProgress)
    {
        int count = levels.Length;
        states = [.. Enumerable.Range(0, count).OrderBy(state => levels[state])];
        var ranks = new int[count];
        for (int rank = 0; rank < count; rank++)
        {
            ranks[states[rank]] = rank;
        }

        (earlier, later, leaving) = (new double[count][], new double[count][], new double[count]);
        double[] row = new double[count],
            absorbed = new double[count];
        List<(int Target, double Rate)> jumps = [];
        for (int rank = 0; rank < count; rank++)
        {
            if (rank % 64 == 0)
            {
                onProgress((double)rank / count);
            }

            jumps.Clear();
            jumpsFrom(states[rank], jumps);
            jumps.RemoveAll(jump => jump.Rate == 0);
            (int first, int last, double exit) = (rank, rank, jumps.Sum(jump => jump.Rate));
            foreach ((int target, double rate) in jumps)
            {
                row[ranks[target]] += rate / exit;
                (first, last) = (Math.Min(first, ranks[target]), Math.Max(last, ranks[target]));
            }

            absorbed[rank] = exit == 0 ? 1 : 0;
            Eliminate(rank, first, last, row, absorbed);
        }
    }

    /// <summary>The nominal time for levels of these sizes; infinite where they need too much memory.</summary>
    public static double Seconds(IReadOnlyCollection<double> levelSizes) =>
        levelSizes.Sum(size => size * ((2 * size) + 12)) > MostNumbers
            ? double.PositiveInfinity
            : levelSizes.Sum(size => size * ((size * size * SecondsPerProduct) + SecondsPerState));

    /// <summary>Returns x for a <paramref name="right"/> side b that is nowhere negative.</summary>
    public double[] Solve(double[] right)
    {
        var x = new double[states.Length];
        for (int rank = 0; rank < x.Length; rank++)
        {
            double sum = Dot(earlier[rank], x, rank - earlier[rank].Length);
            x[rank] = (right[states[rank]] + sum) / leaving[rank];
        }

        var byState = new double[x.Length];
        for (int rank = x.Length - 1; rank >= 0; rank--)
        {
            byState[states[rank]] = x[rank] += Dot(later[rank], x, rank + 1);
        }

        return byState;
    }

    /// <summary>
    /// Returns y = c + Pᵀ y: the mean visits to each state, where c counts the chains that begin there.
    /// </summary>
    public double[] Visits(double[] beginnings)
    {
        double[] y = Array.ConvertAll(states, state => beginnings[state]);
        for (int rank = 0; rank < y.Length; rank++)
        {
            Span<double> onward = y.AsSpan(rank + 1, later[rank].Length);
            TensorPrimitives.MultiplyAdd(later[rank], y[rank], onward, onward);
        }

        var byState = new double[y.Length];
        for (int rank = y.Length - 1; rank >= 0; rank--)
        {
            Span<double> before = y.AsSpan(rank - earlier[rank].Length, earlier[rank].Length);
            byState[states[rank]] = y[rank] / leaving[rank];
            TensorPrimitives.MultiplyAdd(earlier[rank], byState[states[rank]], before, before);
        }

        return byState;
    }

    private static double Dot(double[] row, double[] x, int from) =>
        row.Length == 0 ? 0 : TensorPrimitives.Dot<double>(row, x.AsSpan(from, row.Length));

    // Replaces each jump to an earlier state by the ways on from there, and drops the returns. Leaves the row clear.
    private void Eliminate(int rank, int first, int last, double[] row, double[] absorbed)
    {
        for (int via = first; via < rank; via++)
        {
            if (row[via] != 0)
            {
                Span<double> onward = row.AsSpan(via + 1, later[via].Length);
                TensorPrimitives.MultiplyAdd(later[via], row[via], onward, onward);
                absorbed[rank] += row[via] * absorbed[via];
                last = Math.Max(last, via + onward.Length);
            }
        }

        (earlier[rank], later[rank]) = (row[first..rank], row[(rank + 1)..(last + 1)]);
        leaving[rank] = absorbed[rank] + later[rank].Sum();
        absorbed[rank] /= leaving[rank];
        TensorPrimitives.Divide(later[rank], leaving[rank], later[rank]);
        Array.Clear(row, first, last + 1 - first);
    }
}
