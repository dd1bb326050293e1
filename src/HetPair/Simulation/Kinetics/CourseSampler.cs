using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// Averages up and ρ at given times: over all runs, frozen or not, and over those that have not frozen.
/// </summary>
internal static class CourseSampler
{
    private const int Stride = 3;
    private const int AliveAt = 2;

    // A pilot is followed for at least so many typical times, and then until it has done this work.
    private const int OpeningSteps = 4;
    private const double PilotNanoseconds = 2e7;

    public static CourseSample Sample(NetworkRates rates, Start start, double[] times, Sampling sampling)
    {
        double[] upChances = rates.UpChances(start);
        void Follow(SpinProcess process, Span<double> row, ref RandomStream random, CancellationToken cancellation)
        {
            process.Begin(start, upChances, ref random);
            for (int i = 0; i < times.Length; i++)
            {
                process.Advance(i == 0 ? 0 : times[i] - times[i - 1], ref random, cancellation);
                (row[Stride * i], row[(Stride * i) + 1]) = (process.Up, process.Rho());
                row[(Stride * i) + AliveAt] = process.IsFrozen ? 0 : 1;
            }
        }

        // An epidemic that is still small, or a pilot that died early, says nothing of the cost of a run that spreads.
        Start[] pilots = rates.CanFreeze ? [start, rates.RandomLike(start, 0.5)] : [start];
        double seconds = pilots.Max(from => Price(rates, from, times, sampling));
        Job job = rates.NewJob("following runs", Stride * times.Length, seconds, sampling.Seed, Follow);
        var seeding = new Seeding(rates, start, upChances);
        SampledPoint Point(RowTally all, long runs, int i)
        {
            (Estimate up, Estimate rho) = (all[Stride * i], all[(Stride * i) + 1]);
            double change = up.Value - all[0].Value;
            UnseenExtinction unseen = seeding.Unseen(runs, change, times[i]);

            // Where all runs are at consensus, the sample calls the errors unknown.
            return rho is { Value: 0, Error: 0 } && up.Error == 0
                ? new(times[i], up, rho)
                : new(times[i], unseen.Widen(up, change), unseen.Widen(rho, rho.Value - all[1].Value));
        }

        (JudgedTally<SurvivorTally> judged, long runs) = Ensemble.Sample(job, sampling, () =>
            new JudgedTally<SurvivorTally>(
                new(new RowTally(job.Width, job.Width - Stride), times.Length, Stride, AliveAt),
                (sums, count) => Point(sums.All, count, times.Length - 1).Up
            )
        );
        SurvivorTally tally = judged.Rest;
        int agreedPoints = 0;
        if (Start.Agrees(upChances))
        {
            agreedPoints = tally.Survival(0).Value == 0 ? times.Length : 1;
        }

        return new CourseSample([.. times.Select((_, i) => Point(tally.All, runs, i))], runs, agreedPoints)
        {
            Surviving = rates.CanFreeze ? tally.Points(times) : null,
        };
    }

    // The nominal seconds of one run. The time that the pilot does not reach is charged at the rate of its last step.
    private static double Price(NetworkRates rates, Start start, double[] times, Sampling sampling)
    {
        const double ObservationNanoseconds = 100;
        SpinProcess pilot = rates.NewProcess();
        var random = new RandomStream(sampling.For("pilot").Seed);
        pilot.Begin(start, rates.UpChances(start), ref random);
        (double time, double workPerTime, double limit) = (0, 0, pilot.Work + PilotNanoseconds);
        for (
            int steps = 0;
            time < times[^1] && !pilot.IsFrozen && (steps < OpeningSteps || pilot.Work < limit);
            steps++
        )
        {
            double step = Math.Min(times[^1] - time, Math.Max(1 / rates.Typical, time / OpeningSteps));
            long before = pilot.Work;
            pilot.WorkLimit = steps < OpeningSteps ? long.MaxValue : (long)(limit + PilotNanoseconds);
            step -= pilot.Advance(step, ref random, sampling.Cancellation);
            (time, workPerTime) = (time + step, pilot.IsFrozen ? 0 : (pilot.Work - before) / step);
        }

        long spent = pilot.Work;
        pilot.Rho();
        double observation = ObservationNanoseconds + pilot.Work - spent;
        return 1e-9 * (spent + (workPerTime * (times[^1] - time)) + (observation * times.Length));
    }
}
