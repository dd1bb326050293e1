using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Simulation.Kinetics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Outbreaks;

/// <summary>
/// Averages the fraction in each state at given times: over all runs, and over those that have not ended.
/// </summary>
internal static class CompartmentCourseSampler
{
    private const long FewestRuns = 32;
    private const long MostRuns = 200_000;

    public static CompartmentCourse Sample(
        Network network,
        CompartmentModel model,
        Start start,
        double[] times,
        Sampling sampling,
        bool byNode
    )
    {
        var rates = new NetworkRates(network, model, start.FixedNodes(network));
        double[] upChances = rates.UpChances(start);

        // For each time a row has the fractions, and then whether the run goes on.
        int states = model.States.Count,
            stride = states + 1,
            width = stride * times.Length,
            nodes = byNode ? network.NodeCount : 0;
        void Follow(SpinProcess process, Span<double> row, ref RandomStream random, CancellationToken cancellation)
        {
            process.Begin(start, upChances, ref random);
            for (int i = 0; i < times.Length; i++)
            {
                process.Advance(i == 0 ? 0 : times[i] - times[i - 1], ref random, cancellation);
                bool spreads = false;
                for (int state = 0; state < states; state++)
                {
                    spreads |= rates.Transitions!.CanSpread[state] && process.Count(state) > 0;
                    row[(stride * i) + state] = (double)process.Count(state) / network.NodeCount;
                }

                row[(stride * i) + states] = spreads && !process.IsFrozen ? 1 : 0;
            }

            WorkMeter.Spend(30L * width, cancellation);
            ((CompartmentProcess)process).WriteStates(row[width..], cancellation);
        }

        // A precision aims at the last fraction of the state that the seeds' epidemic fills: the last if it ends.
        int last = model.States.Count - (model.HasImmuneState ? 2 : 1),
            main = model.Ends ? last : model.Seed;
        var seeding = new Seeding(rates, start, upChances);
        Estimate Mean(RowTally means, long runs, int i, int state)
        {
            double Change(int of) => means[(stride * i) + of].Value - means[of].Value;
            return seeding
                .Unseen(runs, -Change(CompartmentModel.Susceptible), times[i])
                .Widen(means[(stride * i) + state], Change(state));
        }

        Job job = rates.NewJob("following runs", width + nodes, 3e-8 * width, sampling.Seed, Follow);
        (NodeTally<JudgedTally<SurvivorTally>> all, long runs) = Ensemble.Sample(
            job with
            {
                DefaultRuns = (FewestRuns, MostRuns),
            },
            sampling,
            () =>
                new NodeTally<JudgedTally<SurvivorTally>>(
                    new(new(new RowTally(width, width - stride + main), times.Length, stride, states), (sums, count) =>
                        Mean(sums.All, count, times.Length - 1, main)
                    ),
                    nodes,
                    states
                )
        );

        // That all runs agreed on a fraction does not make it certain, unless nothing could have changed it.
        SurvivorTally tally = all.Rest.Rest;
        bool isStill = tally.Survival(0).Value == 0 && upChances.All(chance => chance is 0 or 1);
        bool IsBlind(int time, int state) =>
            tally.All[(stride * time) + state].Error == 0
            && time > 0
            && !isStill
            && state != rates.Transitions!.ImmuneState;
        CompartmentCoursePoint Point(double time, int i) =>
            new(
                time,
                [
                    .. Enumerable
                        .Range(0, states)
                        .Select(s =>
                            IsBlind(i, s) ? tally.All[(stride * i) + s].WithUnknownError : Mean(tally.All, runs, i, s)
                        ),
                ],
                tally.Survival(i),
                [.. Enumerable.Range(0, states).Select(state => tally[(stride * i) + state])]
            );
        CompartmentCoursePoint[] points = [.. times.Select(Point)];
        return new CompartmentCourse
        {
            States = model.States,
            Points = points,
            ByNode = all.Frequencies,
            Runs = runs,
            Note =
                runs > 1 && points.Any(point => point.Fractions.Any(fraction => double.IsNaN(fraction.Error)))
                    ? "Where all runs had the same fraction in a state, as after every epidemic has ended, "
                        + "its error is unknown."
                    : null,
        };
    }
}
