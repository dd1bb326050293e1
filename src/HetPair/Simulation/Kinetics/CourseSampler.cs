using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Runs;

namespace HetPair.Simulation.Kinetics;

/// <summary>Averages up and ρ over runs at given times. A run that freezes stays in the average, as it is.</summary>
internal static class CourseSampler
{
    public static CourseSample Sample(NetworkRates rates, Start start, double[] times, Sampling sampling)
    {
        double[] upChances = start.UpChances(rates.Network);
        void Follow(
            SpinProcess process,
            ReadOnlySpan<double> at,
            Span<double> row,
            ref RandomStream random,
            CancellationToken cancellation
        )
        {
            process.Begin(start, upChances, ref random);
            for (int i = 0; i < at.Length; i++)
            {
                process.Advance(i == 0 ? 0 : at[i] - at[i - 1], ref random, cancellation);
                (row[2 * i], row[(2 * i) + 1]) = (process.Up, process.Rho());
            }
        }

        // A short pilot prices a run. It is charged at least a little for each node, since it may have died early.
        SpinProcess pilot = rates.NewProcess();
        var stream = new RandomStream(sampling.For("pilot").Seed);
        double opening = Math.Min(times[^1], 16 / rates.Typical);
        Follow(pilot, [0, opening], new double[4], ref stream, sampling.Cancellation);
        double work =
            Math.Max(pilot.Work, 20 * rates.Network.NodeCount * opening * rates.Typical) * times[^1] / opening;

        Job job = rates.NewJob(
            "following runs",
            2 * times.Length,
            1e-9 * (work + (100.0 * times.Length)),
            sampling.Seed,
            (process, row, ref random, cancellation) => Follow(process, times, row, ref random, cancellation)
        );
        (RowTally tally, long runs) = Ensemble.Sample(job, sampling, () => new RowTally(job.Width, job.Width - 2));
        int agreedPoints = 0;
        if (Start.Agrees(upChances))
        {
            pilot.Begin(start, upChances, ref stream);
            agreedPoints = pilot.IsFrozen ? times.Length : 1;
        }

        return new CourseSample(
            [.. times.Select((time, i) => new SampledPoint(time, tally[2 * i], tally[(2 * i) + 1]))],
            runs,
            agreedPoints
        );
    }
}
