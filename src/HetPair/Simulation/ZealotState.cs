using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Dual;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation;

/// <summary>Samples the stationary state of the voter model with zealots, on a weakly connected network.</summary>
public static class ZealotState
{
    private const int PilotRuns = 64;
    private const double PilotMultiple = 3;
    private const int MostBins = 40;

    /// <summary>
    /// Each run gives one state. That of coalescing walks is exact. A forward run lasts three times as long as the
    /// slowest of 64 such walks, after which the probability that any node remembers its start is about 10⁻⁵.
    /// </summary>
    public static ZealotSample Sample(
        Network network,
        CopyingRule rule,
        Start start,
        Sampling? sampling = null,
        Simulator simulator = Simulator.Dual,
        RunDetails? details = null
    )
    {
        (sampling, details) = (sampling ?? new(), details ?? new());
        start.RequireZealots();
        details.Check(network, start);
        var process = VoterProcess.OfAnyVariant(network, rule, start, sampling.Cancellation);
        bool isDual = simulator == Simulator.Dual;
        double time = isDual ? double.PositiveInfinity : PilotMultiple * LongestCoalescence(process, sampling);
        var plan = new OpinionRuns(process, [time], details with { ByRun = true });
        (Func<IOpinionRun> NewRun, double Seconds) source = plan.RunsOf(simulator);
        if (isDual)
        {
            var wanderers = StationaryLineages.Wanderers(process, sampling.Cancellation);
            source.NewRun = () => new StationaryLineages(process, wanderers);
        }

        (OpinionRuns.Tally tally, long runs) = plan.Sample(
            isDual ? "coalescing walks" : "forward runs",
            source,
            sampling,
            Observer.Rho
        );

        // That no run differed from the others does not make a value certain.
        Estimate Mean(int measurement) =>
            tally[0, measurement] is { Error: 0 } mean ? mean.WithUnknownError : tally[0, measurement];
        RunState[] states = [.. tally.ByRun.Select(run => run[0])];
        return new ZealotSample(Mean(Observer.Up), Mean(Observer.Rho), runs)
        {
            Time = time,
            Distribution = Histogram(states, network.NodeCount),
            UpByGroup = [.. (details.Groups?.Names ?? []).Select((_, group) => Mean(Observer.Groups + group))],
            UpByNode = tally.UpByNode(),
            ByRun = details.ByRun ? states : [],
        };
    }

    private static double LongestCoalescence(VoterProcess process, Sampling sampling)
    {
        Sampling pilot = sampling.For("relaxation") with
        {
            Runs = PilotRuns,
            Precision = null,
            KeepFinishedRuns = false,
        };
        double seconds = Lineages.Seconds(process, double.PositiveInfinity);
        Job job = Job.RunByRun("finding the relaxation time", 1, seconds, pilot.Seed, () =>
        {
            var walks = new Lineages(process);
            return (row, ref random, cancellation) =>
            {
                walks.Reset(ref random);
                walks.Coalesce(ref random, cancellation);
                row[0] = walks.Time;
            };
        });
        return Ensemble.Sample(job, pilot, () => new Longest()).Tally.Time;
    }

    // Every bin spans equally many numbers of up nodes, and together they cover those that were seen.
    private static (double, Estimate)[] Histogram(RunState[] states, int nodes)
    {
        int[] counts = Array.ConvertAll(states, state => (int)Math.Round(state.Up * nodes));
        int least = counts.Min(),
            width = 1 + ((counts.Max() - least) / MostBins);
        var runs = new int[1 + ((counts.Max() - least) / width)];
        Array.ForEach(counts, count => runs[(count - least) / width]++);
        double Middle(int bin) => (least + (bin * width) + Math.Min(nodes, least + ((bin + 1) * width) - 1)) / 2.0;
        return [.. runs.Select((seen, bin) => ((2 * Middle(bin) / nodes) - 1, Estimate.OfShare(seen, counts.Length)))];
    }

    private sealed class Longest : ITally
    {
        public double Time { get; private set; }

        public double RelativeError => 0;

        public void Add(ReadOnlySpan<double> row) => Time = Math.Max(Time, row[0]);
    }
}
