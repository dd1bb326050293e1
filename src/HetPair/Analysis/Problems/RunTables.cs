using HetPair.Analysis.Quantities;
using HetPair.Simulation;
using HetPair.Text;

namespace HetPair.Analysis.Problems;

/// <summary>The tables of single runs, for users' own statistics. Runs are numbered from 1.</summary>
internal static class RunTables
{
    private const double MostSnapshotRows = 5e6;

    public static MethodResult Add(MethodResult result, ConsensusSample sample)
    {
        bool hasWinners = sample.UpWins is not null;
        double[] Row(double time, int run) => hasWinners ? [run + 1, time, sample.UpWon[run] ? 1 : 0] : [run + 1, time];
        Quantity[] columns = hasWinners ? [Quantity.ConsensusTime, Quantity.UpWon] : [Quantity.ConsensusTime];
        return result
            .Set(Table.ByRun.Of(columns, sample.Times.Select(Row)))
            .AddNote(NoteIfCut(sample.Times.Count, sample.Runs));
    }

    public static MethodResult Add(MethodResult result, ZealotSample sample) =>
        result
            .Set(
                Table.ByRun.Of(
                    [Quantity.Up, Quantity.Rho],
                    sample.ByRun.Select((state, run) => new[] { run + 1, state.Up, state.Rho })
                )
            )
            .AddNote(NoteIfCut(sample.ByRun.Count, sample.Runs));

    public static MethodResult Add(MethodResult result, VoterCourseSample sample, bool hasManyOpinions)
    {
        Table table = Table.ByRun with { Keys = [Quantity.Run, Quantity.Time] };
        IEnumerable<double[]> rows = sample.ByRun.SelectMany(
            (states, run) =>
                states.Select(state =>
                    new[] { run + 1, state.Time, hasManyOpinions ? state.Opinions : state.Up, state.Rho }
                )
        );
        return result
            .Set(table.Of([hasManyOpinions ? Quantity.Opinions : Quantity.Up, Quantity.Rho], rows))
            .AddNote(NoteIfCut(sample.ByRun.Count, sample.Course.Runs));
    }

    /// <summary>Why the snapshots that were asked for are too many, if they are.</summary>
    public static string? SnapshotRefusal(Scenario scenario, int times) =>
        scenario.Question.Snapshots * scenario.NodeCount * times is > MostSnapshotRows and double rows
            ? $"The snapshots would have {Numbers.Count(rows)} rows, and the limit is "
                + $"{Numbers.Count(MostSnapshotRows)}. Lower --snapshots or --points."
            : null;

    /// <summary>The state of every node in the first forward runs, which are made again.</summary>
    public static ResultTable Snapshots(Scenario scenario, double[] times, long runs)
    {
        IEnumerable<double[]> Rows(int run) =>
            VoterCourse
                .Trajectory(
                    scenario.Network,
                    scenario.Rule,
                    scenario.Start,
                    times[^1],
                    times.Length,
                    scenario.Sampling.Seed,
                    run,
                    scenario.Sampling.Cancellation
                )
                .SelectMany(
                    (opinions, at) => opinions.Select((opinion, node) => new[] { run + 1, times[at], node, opinion })
                );
        Table table = Table.Snapshots with
        {
            Keys = [Quantity.Run, Quantity.Time, NodeTables.Labels(scenario.Network)],
        };
        return table.Of(
            [Quantity.Opinion],
            Enumerable.Range(0, (int)Math.Min(runs, scenario.Question.Snapshots!.Value)).SelectMany(Rows)
        );
    }

    private static string? NoteIfCut(int kept, long runs) =>
        kept < runs
            ? $"The table by_run holds the first {Numbers.Count(kept)} of the {Numbers.Count(runs)} runs."
            : null;
}
