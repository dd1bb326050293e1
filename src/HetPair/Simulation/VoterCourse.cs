using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Forward;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation;

/// <summary>
/// Follows every node's opinion in time, on a weakly connected network and with any start. For the mean up fraction and
/// ρ alone, <see cref="ActiveLinks.Evolve"/> can be faster.
/// </summary>
public static class VoterCourse
{
    /// <summary>The mean state at evenly spaced times from 0 to <paramref name="until"/>, both included.</summary>
    public static VoterCourseSample Sample(
        Network network,
        CopyingRule rule,
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        Sampling? sampling = null,
        Simulator simulator = Simulator.Dual,
        RunDetails? details = null
    )
    {
        (sampling, details) = (sampling ?? new(), details ?? new());
        details.Check(network, start);
        if (details.ByRun && simulator == Simulator.Dual)
        {
            throw new InputException(
                "Coalescing walks go back in time, so their runs are not trajectories. Use --method forward."
            );
        }

        var process = VoterProcess.OfAnyVariant(network, rule, start, sampling.Cancellation);
        double[] times = TimeGrid.Of(until, points);
        var plan = new OpinionRuns(process, times, details);
        string name = simulator == Simulator.Dual ? "coalescing walks" : "forward runs";
        (OpinionRuns.Tally tally, long runs) = plan.Sample(name, plan.RunsOf(simulator), sampling, Observer.Rho);

        // That no run differed from the others does not make a value certain, once nodes have had time to change.
        bool agrees = Start.Agrees(process.UpChances);
        Estimate[] Course(int measurement) =>
            [
                .. times.Select(
                    (_, at) =>
                        tally[at, measurement] is { Error: 0 } mean && at > 0 && !agrees
                            ? mean.WithUnknownError
                            : tally[at, measurement]
                ),
            ];
        Estimate Up(int at) => start.HasManyOpinions ? new(double.NaN, double.NaN) : tally[at, Observer.Up];
        SampledPoint[] means = [.. times.Select((time, at) => new SampledPoint(time, Up(at), tally[at, Observer.Rho]))];
        bool mustEnd = network.StrongComponentCount == 1 && !start.HasOpposedZealots && !start.HasManyOpinions;
        return new VoterCourseSample(
            new CourseSample(means, runs, agrees ? points : 0) { Surviving = mustEnd ? tally.Surviving() : null }
        )
        {
            OpinionsLeft = Course(Observer.OpinionsLeft),
            UpByGroup = [.. (details.Groups?.Names ?? []).Select((_, group) => Course(Observer.Groups + group))],
            UpByNode = tally.UpByNode(),
            ByRun = tally.ByRun,
        };
    }

    /// <summary>
    /// The opinion of every node at each of those times in one forward run: 1 for up and 0 for down, or with many
    /// opinions a number from 0. It is the run of that number, from 0, in a forward <see cref="Sample"/> with this
    /// seed.
    /// </summary>
    public static IReadOnlyList<IReadOnlyList<int>> Trajectory(
        Network network,
        CopyingRule rule,
        Start start,
        double until,
        int points,
        long seed,
        long run = 0,
        CancellationToken cancellation = default
    )
    {
        var process = VoterProcess.OfAnyVariant(network, rule, start, cancellation);
        var state = new OpinionState(process, new CopyingEvents(process));
        var random = new RandomStream(seed, run);
        double[] times = TimeGrid.Of(until, points);
        var snapshots = new int[points][];
        state.Reset(ref random);
        for (int at = 0; at < points; at++)
        {
            state.Advance(at == 0 ? 0 : times[at] - times[at - 1], ref random, cancellation);
            snapshots[at] = state.Opinions().ToArray();
        }

        return snapshots;
    }
}
