using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Runs;
using HetPair.Simulation.Voter;

namespace HetPair.Simulation;

/// <summary>Samples the density of active links in the voter model on a connected network.</summary>
public static class ActiveLinks
{
    /// <summary>The plateau, after a transient that is found from separate runs.</summary>
    public static PlateauSample Plateau(
        Network network,
        CopyingRule rule,
        Sampling? sampling = null,
        Simulator simulator = Simulator.Dual
    )
    {
        sampling ??= new();
        var process = new VoterProcess(network, rule, Start.Random());
        if (Transient.FindEnd(process, sampling, out string? whyNone) is not { } time)
        {
            return new PlateauSample { Note = whyNone };
        }

        var plan = new Snapshots(process, [time], ByDegree: true);
        (RowTally tally, long runs) = Ensemble.Sample(plan.Job(simulator, sampling.Seed), sampling, () =>
            new RowTally(plan.Width, Snapshots.RhoAt(0), Snapshots.DiversityAt(0))
        );
        return new PlateauSample
        {
            Rho = tally[Snapshots.RhoAt(0)],
            ByDegree = [.. network.DegreeLaw().Degrees.Select((degree, c) => (degree, tally[plan.DegreeAt(c)]))],
            Time = time,
            Runs = runs,
        };
    }

    /// <summary>
    /// The mean fraction up and ρ at evenly spaced times from 0 to <paramref name="until"/>, both included.
    /// </summary>
    public static CourseSample Evolve(
        Network network,
        CopyingRule rule,
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        Sampling? sampling = null,
        Simulator simulator = Simulator.Dual
    )
    {
        if (network.IsDirected || start.HasZealots || start.HasManyOpinions)
        {
            return VoterCourse.Sample(network, rule, start, until, points, sampling, simulator).Course;
        }

        sampling ??= new();
        var plan = new Snapshots(new VoterProcess(network, rule, start), TimeGrid.Of(until, points), ByDegree: false);
        (SurvivorTally survivors, long runs) = Ensemble.Sample(plan.Job(simulator, sampling.Seed), sampling, () =>
            new SurvivorTally(
                new RowTally(plan.Width, Snapshots.RhoAt(points - 1)),
                points,
                stride: Snapshots.UpAt(1),
                aliveAt: Snapshots.RhoAt(0)
            )
        );
        RowTally tally = survivors.All;
        return new CourseSample(
            [
                .. plan.Times.Select(
                    (time, at) => new SampledPoint(time, tally[Snapshots.UpAt(at)], tally[Snapshots.RhoAt(at)])
                ),
            ],
            runs,
            Start.Agrees(plan.Process.UpChances) ? points : 0
        )
        {
            // Walkers see a few nodes of a run, which does not tell whether it has ended.
            Surviving = simulator == Simulator.Forward ? survivors.Points(plan.Times) : null,
        };
    }
}
