using HetPair.Numerics;
using HetPair.Simulation.Kinetics;

namespace HetPair.Simulation.Averaging;

/// <summary>
/// Copies of a process that take turns on one <see cref="SpinProcess"/>. A copy that is absorbed is replaced by one
/// that lives (Fleming–Viot), so together they follow the distribution conditioned on survival, and the regions that
/// live longest take over. A model that cannot be absorbed has one copy.
/// </summary>
/// <param name="process">A process that has begun, and is not frozen.</param>
/// <param name="canFreeze">Whether the model has an absorbing state.</param>
internal sealed class Population(SpinProcess process, bool canFreeze)
{
    private readonly List<int[]> survivors = [];
    private readonly List<int[]> copies = [canFreeze ? process.Save() : []];
    private bool holdsOnlyCopy = true;

    public int Count => copies.Count;

    /// <summary>The mean size of a saved state, which goes with the cost of a copy.</summary>
    public double MeanSize => Math.Max(1, copies.Average(process.SizeOf));

    /// <summary>The work spent on the dynamics itself, apart from observing and exchanging states.</summary>
    public long DynamicsWork { get; private set; }

    /// <summary>The extremes of the up fraction that have been observed since they were last set.</summary>
    public (double Lowest, double Highest) Extremes { get; set; } = (1, 0);

    /// <summary>Takes in the process's present state as one more copy.</summary>
    public void AddPresentState()
    {
        copies.Add(process.Save());
        holdsOnlyCopy = false;
    }

    /// <summary>
    /// Moves every copy on by some steps, adds the <see cref="Moments"/> of the living ones after each, and drops
    /// those that were absorbed. If none is left, all return to where they were. Returns the fraction that survived.
    /// </summary>
    public double Advance(
        long steps,
        double step,
        Span<double> sums,
        ref RandomStream random,
        CancellationToken cancellation
    )
    {
        survivors.Clear();
        foreach (int[] state in copies)
        {
            if (!holdsOnlyCopy)
            {
                process.Load(state);
            }

            if (Survives(steps, step, sums, ref random, cancellation))
            {
                survivors.Add(canFreeze ? process.Save() : state);
            }
        }

        double fraction = Math.Max(0.5, survivors.Count) / copies.Count;
        holdsOnlyCopy = copies.Count == 1 && survivors.Count == 1;
        if (survivors.Count > 0)
        {
            copies.Clear();
            copies.AddRange(survivors);
        }

        return fraction;
    }

    /// <summary>Brings the copies to this number. Each leaves as many as any other, give or take one.</summary>
    public void Resize(int count, ref RandomStream random)
    {
        int parents = copies.Count;
        if (count == parents)
        {
            return;
        }

        holdsOnlyCopy = false;
        for (int place = 0; place < count % parents; place++)
        {
            int other = place + random.NextBelow(parents - place);
            (copies[place], copies[other]) = (copies[other], copies[place]);
        }

        copies.RemoveRange(Math.Min(count, parents), Math.Max(0, parents - count));
        while (copies.Count < count)
        {
            copies.Add(copies[copies.Count - parents]);
        }
    }

    /// <summary>Keeps as many copies as fit a total size, so that they multiply as an epidemic dwindles.</summary>
    public void Fit(double totalSize, int most, ref RandomStream random) =>
        Resize((int)Math.Clamp(totalSize / MeanSize, 1, most), ref random);

    private bool Survives(
        long steps,
        double step,
        Span<double> sums,
        ref RandomStream random,
        CancellationToken cancellation
    )
    {
        const int ObservationWork = 40;
        for (long done = 0; done < steps; done++)
        {
            long before = process.Work;
            sums[Moments.TimeAlive] += step - process.Advance(step, ref random, cancellation);
            DynamicsWork += process.Work - before;
            if (process.IsFrozen)
            {
                sums[Moments.Deaths]++;
                return false;
            }

            double up = process.Up;
            Moments.Add(sums, up, process.Rho());
            for (int state = 0; Moments.Width + state < sums.Length; state++)
            {
                sums[Moments.Width + state] += (double)process.Count(state) / process.Network.NodeCount;
            }

            Extremes = (Math.Min(Extremes.Lowest, up), Math.Max(Extremes.Highest, up));
            process.Work += ObservationWork;
        }

        return true;
    }
}
