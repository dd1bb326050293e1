using System.Runtime.CompilerServices;
using HetPair.Simulation.Exact;

namespace HetPair.Simulation.Outbreaks;

/// <summary>
/// The end of an epidemic by the exact chain. No configuration is visited twice, so one pass in the order of the jumps
/// carries all probability to the final ones, by additions alone.
/// </summary>
internal static class ExactOutbreaks
{
    public static OutbreakSample Solve(Epidemic epidemic, ConfigurationChain chain, CancellationToken cancellation)
    {
        int nodes = epidemic.NodeCount;
        (double[] ends, double[] sizes) = (new double[chain.StateCount], new double[nodes + 1]);
        (double peak, double peakTime) = (0, 0);
        foreach ((int configuration, Paths[] byPeak) in Finals(chain, nodes, cancellation))
        {
            double[] counts = [.. chain.CountsOf(configuration).ToArray().Select(count => (double)count)];
            int size = (int)epidemic.History.Infected(counts);
            sizes[size] += ends[configuration] = byPeak.Sum(paths => paths.Chance);
            if (size > epidemic.Cutoff)
            {
                peak += byPeak.Select((paths, infectious) => paths.Chance * infectious / nodes).Sum();
                peakTime += byPeak.Sum(paths => paths.PeakTime);
            }
        }

        (int Nodes, double Probability)[] seen = [.. sizes.Index().Where(size => size.Item > 0)];
        double Mean(Func<int, double> value) => seen.Sum(size => size.Probability * value(size.Nodes));
        double mean = Mean(size => size),
            outbreaks = Mean(size => size > epidemic.Cutoff ? 1 : 0);
        double[] byNode = chain.ByNode(ends);
        return new OutbreakSample
        {
            States = epidemic.History.Original.States,
            FinalSize = new(mean / nodes, 0),
            Variability = new(Math.Sqrt(Mean(size => (size - mean) * (size - mean))) / mean, 0),
            Cutoff = epidemic.Cutoff,
            OutbreakProbability = new(Math.Min(1, outbreaks), 0),
            OutbreakSize = new(Mean(size => size > epidemic.Cutoff ? size : 0) / nodes / outbreaks, 0),
            Peak = new(peak / outbreaks, 0),
            PeakTime = new(peakTime / outbreaks, 0),
            Fractions =
            [
                .. epidemic.History.Merge(chain.Fractions(ends)).Select(fraction => new Estimate(fraction, 0)),
            ],
            Sizes = seen,
            Risk = epidemic.History.InfectedByRow(byNode),
            ByNode = epidemic.History.Merge(byNode),
            Note = epidemic.NoteOnCutoff(seen),
        };
    }

    // Each final configuration, with the paths that reach it by their largest number of infectious nodes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(int, Paths[])> Finals(ConfigurationChain chain, int nodes, CancellationToken cancellation)
    {
        (int[] waiting, int[] infectious) = (new int[chain.StateCount], new int[chain.StateCount]);
        for (int from = 0; from < waiting.Length; from++)
        {
            foreach (int state in chain.Model.Infectious)
            {
                infectious[from] += chain.CountsOf(from)[state];
            }

            foreach ((int to, _) in chain.JumpsFrom(from))
            {
                waiting[to]++;
            }
        }

        var arrivals = new Paths[]?[chain.StateCount];
        foreach ((int first, double chance) in chain.StartLaw().Index().Where(start => start.Item > 0))
        {
            (arrivals[first] = new Paths[nodes + 1])[infectious[first]].Chance = chance;
        }

        List<(int, Paths[])> finals = [];
        var ready = new Stack<int>(Enumerable.Range(0, waiting.Length).Where(first => waiting[first] == 0));
        while (ready.TryPop(out int from))
        {
            cancellation.ThrowIfCancellationRequested();
            (Paths[] here, arrivals[from], double exit) = (arrivals[from]!, null, chain.Exits[from]);
            if (exit == 0)
            {
                finals.Add((from, here));
            }

            foreach ((int to, double rate) in chain.JumpsFrom(from))
            {
                Paths[] there = arrivals[to] ??= new Paths[nodes + 1];
                for (int peak = infectious[from]; peak <= nodes; peak++)
                {
                    double share = rate / exit,
                        time = here[peak].Time + (here[peak].Chance / exit);
                    ref Paths next = ref there[Math.Max(peak, infectious[to])];
                    next.Chance += share * here[peak].Chance;
                    next.Time += share * time;
                    next.PeakTime += share * (infectious[to] > peak ? time : here[peak].PeakTime);
                }

                if (--waiting[to] == 0)
                {
                    ready.Push(to);
                }
            }
        }

        return finals;
    }

    // The probability of a set of paths, and that times their mean time of arrival and of their peak.
    private record struct Paths(double Chance, double Time, double PeakTime);
}
