using System.Numerics.Tensors;
using HetPair.Numerics;
using HetPair.Simulation.Dual;
using HetPair.Simulation.Forward;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Voter;

/// <summary>
/// Runs of any variant that are observed at some times. A row holds what an <see cref="Observer"/> measures at each
/// time, and then, if asked, the last opinion of each node.
/// </summary>
internal sealed class OpinionRuns(VoterProcess process, double[] times, RunDetails details)
{
    /// <summary>The most rows that a table of raw values may have.</summary>
    public const int MostRawRows = 1 << 20;

    private readonly int perTime = Observer.Width(details.Groups);

    private int Width => NodesAt + (details.ByNode ? process.Network.NodeCount : 0);

    private double[] Times => times;

    private int NodesAt => times.Length * perTime;

    public int At(int time, int measurement) => (time * perTime) + measurement;

    /// <summary>The runs of a simulator from the start, with a forecast of the work of one.</summary>
    public (Func<IOpinionRun> NewRun, double Seconds) RunsOf(Simulator simulator)
    {
        if (simulator == Simulator.Dual)
        {
            return (() => new Lineages(process), Lineages.Seconds(process, times[^1]));
        }

        var events = new CopyingEvents(process);
        double time = process.ClosedClasses.Members.Length > 1 ? times[^1] : Math.Min(times[^1], process.RoughTime);
        return (() => new OpinionState(process, events), OpinionState.Seconds(process, events, time));
    }

    /// <summary>
    /// Makes the runs. The precision is that of the measurement <paramref name="main"/> at the last time.
    /// </summary>
    public (Tally Tally, long Runs) Sample(
        string name,
        (Func<IOpinionRun> NewRun, double Seconds) runs,
        Sampling sampling,
        int main
    )
    {
        double seconds = runs.Seconds + (times.Length * Observer.Seconds(process.Network));
        Job job = Job.RunByRun(name, Width, seconds, sampling.Seed, () =>
        {
            (IOpinionRun run, Observer observer) = (runs.NewRun(), new(process, details.Groups));
            return (row, ref random, cancellation) => Observe(run, observer, row, ref random, cancellation);
        });
        return Ensemble.Sample(job, sampling, () => new Tally(this, At(times.Length - 1, main)));
    }

    private void Observe(
        IOpinionRun run,
        Observer observer,
        Span<double> row,
        ref RandomStream random,
        CancellationToken cancellation
    )
    {
        run.Reset(ref random);
        ReadOnlySpan<int> opinions = default;
        for (int at = 0; at < times.Length; at++)
        {
            run.Advance(at == 0 ? times[0] : times[at] - times[at - 1], ref random, cancellation);
            opinions = run.Opinions();
            observer.Measure(opinions, row.Slice(At(at, 0), perTime), cancellation);
        }

        if (details.ByNode)
        {
            TensorPrimitives.ConvertTruncating(opinions, row[NodesAt..]);
        }
    }

    /// <summary>The means of the measurements, and those of the first runs themselves where they are wanted.</summary>
    internal sealed class Tally(OpinionRuns plan, int main) : ITally
    {
        private readonly SurvivorTally means = new(
            new RowTally(plan.NodesAt, main),
            plan.Times.Length,
            plan.perTime,
            Observer.Rho
        );
        private long count;
        private readonly double[] upRuns = new double[plan.Width - plan.NodesAt];

        public double RelativeError => means.RelativeError;

        /// <summary>For each kept run, its state at each time.</summary>
        public List<RunState[]> ByRun { get; } = [];

        public Estimate this[int time, int measurement] => means.All[plan.At(time, measurement)];

        /// <summary>The runs without consensus, at each time.</summary>
        public SurvivingPoint[] Surviving() => means.Points(plan.Times);

        public void Add(ReadOnlySpan<double> row)
        {
            means.Add(row);
            count++;
            TensorPrimitives.Add(upRuns, row[plan.NodesAt..], upRuns);
            if (plan.KeepsAnother(ByRun.Count))
            {
                ByRun.Add(plan.StatesOf(row));
            }
        }

        /// <summary>Each node's probability to be up at the last time; empty unless asked for.</summary>
        public Estimate[] UpByNode() => [.. upRuns.Select((runs, node) => plan.Probability(node, runs, count))];
    }

    private bool KeepsAnother(int kept) => details.ByRun && (kept == 0 || (kept + 1L) * times.Length <= MostRawRows);

    private RunState[] StatesOf(ReadOnlySpan<double> row)
    {
        var states = new RunState[times.Length];
        for (int at = 0; at < states.Length; at++)
        {
            ReadOnlySpan<double> seen = row[At(at, 0)..];
            double up = process.Start.HasManyOpinions ? double.NaN : seen[Observer.Up];
            states[at] = new(times[at], up, seen[Observer.Rho], (int)seen[Observer.OpinionsLeft]);
        }

        return states;
    }

    private Estimate Probability(int node, double upRuns, long runs) =>
        process.JumpRates[node] == 0 ? new(process.UpChances[node], 0) : Estimate.OfShare(upRuns, runs);
}
