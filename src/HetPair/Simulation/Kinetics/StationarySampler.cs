using HetPair.Models;
using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Simulation.Kinetics;

/// <summary>
/// Measures where a model settles: time averages of long runs, or the final states of a monotone model.
/// </summary>
internal sealed class StationarySampler(NetworkRates rates, Start start, Sampling sampling)
{
    private const double SecondsPerRun = 0.08;
    private const double MostSecondsPerRun = 1;
    private const int FewestSteps = 64;
    private const int MostStartDraws = 200;

    private readonly double[] upChances = start.UpChances(rates.Network);

    public StationaryState Sample()
    {
        SpinProcess pilot = rates.NewProcess();
        var random = new RandomStream(sampling.For("pilot").Seed);
        if (rates.IsMonotone)
        {
            Finish(pilot, new double[StationaryTally.Width], ref random, sampling.Cancellation);
            (StationaryTally ends, long count) = Gather(
                "running to the end",
                pilot.Work * 1e-9,
                200_000,
                sampling,
                Finish
            );
            return Result(ends, count, Settling.Final, "Nodes flip one way only, so this is the mean final state.");
        }

        if (
            !BeginAlive(
                pilot,
                upChances.All(chance => chance is 0 or 1) ? 1 : MostStartDraws,
                ref random,
                sampling.Cancellation
            )
        )
        {
            return new StationaryState(
                new(pilot.Up, 0),
                new(pilot.Rho(), 0),
                new(Math.Abs((2 * pilot.Up) - 1), 0),
                Settling.Final,
                1,
                "The start is an absorbing state, so nothing ever happens. "
                    + "Choose another start to see the active state."
            );
        }

        (long steps, double seconds) = Size(pilot, ref random);
        for (int round = 0; ; round++, steps *= 2, seconds *= 2)
        {
            (StationaryTally tally, long runs) = Gather(
                "averaging over time",
                seconds,
                16,
                sampling.For($"round {round}"),
                (process, row, ref stream, cancellation) => Average(process, steps, row, ref stream, cancellation)
            );
            bool canGoOn = round == 0 || seconds * 2 <= MostSecondsPerRun * sampling.EffortShare;
            if (!tally.Drifts || !canGoOn || sampling.Cancellation.IsCancellationRequested)
            {
                return Judge(tally, runs, steps / rates.Typical);
            }
        }
    }

    private static StationaryState Result(
        StationaryTally tally,
        long runs,
        Settling settling,
        string? note,
        double? duration = null
    ) => new(tally.Up, tally.Rho, tally.Magnetization, settling, runs, note) { Duration = duration };

    private static void Observe(SpinProcess process, Span<double> sums, double weight)
    {
        sums[0] += weight * process.Up;
        sums[1] += weight * process.Rho();
        sums[2] += weight * Math.Abs((2 * process.Up) - 1);
    }

    private (StationaryTally, long) Gather(string name, double seconds, long mostRuns, Sampling streams, ProcessRun run)
    {
        Job job = rates.NewJob(name, StationaryTally.Width, seconds, streams.Seed, run) with
        {
            DefaultRuns = (seconds > MostSecondsPerRun ? 8 : 16, mostRuns),
        };
        return Ensemble.Sample(job, streams, () => new StationaryTally());
    }

    private bool BeginAlive(SpinProcess process, long draws, ref RandomStream random, CancellationToken cancellation)
    {
        do
        {
            cancellation.ThrowIfCancellationRequested();
            process.Begin(start, upChances, ref random);
        } while (process.IsFrozen && --draws > 0);
        return !process.IsFrozen;
    }

    // The steps that a run can afford. The first ones are not charged, since a dying epidemic is dear only at first.
    private (long Steps, double Seconds) Size(SpinProcess pilot, ref RandomStream random)
    {
        const int Opening = FewestSteps / 4;
        var run = new SurvivingRun(pilot, rates.CanFreeze, FewestSteps);
        long steps = 0;
        for (double limit = double.MaxValue; pilot.Work < limit;)
        {
            run.Step(1 / rates.Typical, ref random, sampling.Cancellation);
            pilot.Rho();
            limit = ++steps == Opening ? pilot.Work + (1e9 * SecondsPerRun * sampling.EffortShare) : limit;
        }

        long planned = Math.Max(FewestSteps, steps / 4 * 4);
        return (planned, 1e-9 * pilot.Work * planned / steps);
    }

    private void Finish(SpinProcess process, Span<double> row, ref RandomStream random, CancellationToken cancellation)
    {
        process.Begin(start, upChances, ref random);
        process.Advance(double.PositiveInfinity, ref random, cancellation);
        for (int quarter = 0; quarter < 3; quarter++)
        {
            Observe(process, row[(quarter * StationaryTally.Observables)..], 1);
        }
    }

    private void Average(
        SpinProcess process,
        long steps,
        Span<double> row,
        ref RandomStream random,
        CancellationToken cancellation
    )
    {
        BeginAlive(process, long.MaxValue, ref random, cancellation);
        var run = new SurvivingRun(process, rates.CanFreeze, steps);
        for (int quarter = 0; quarter < 4; quarter++)
        {
            long revivals = run.Revivals;
            for (long step = 0; step < steps / 4; step++)
            {
                run.Step(1 / rates.Typical, ref random, cancellation);
                if (quarter > 0)
                {
                    Observe(process, row[((quarter - 1) * StationaryTally.Observables)..], 4.0 / steps);
                }
            }

            row[^1] += quarter >= 2 ? run.Revivals - revivals : 0;
        }
    }

    private StationaryState Judge(StationaryTally tally, long runs, double duration)
    {
        // A magnetization well above both chance and its own signed mean shows two mirrored phases.
        double size = tally.Magnetization.Value,
            signed = Math.Abs((2 * tally.Up.Value) - 1);
        bool mirrored = rates.IsSymmetric && size - signed > Math.Max(0.25, 2.5 / Math.Sqrt(rates.Network.NodeCount));
        (Settling settling, string? note) =
            tally.Drifts
                ? (
                    Settling.Drifting,
                    $"The runs were still drifting at t = {Numbers.Format(duration, digits: 3)}, so no "
                        + "stationary state was found. Use evolve to follow them."
                )
            : mirrored || tally.Splits
                ? (
                    Settling.Mixed,
                    rates.IsSymmetric
                        ? "The symmetry between up and down is broken: up averages over phases, and "
                            + "magnetization, the mean of |2 up - 1|, describes one. "
                            + "A start such as --up 0.9 favours one phase."
                        : "The runs settled in different states, and these values average over them. "
                            + "Try starts nearer to 0 and to 1."
                )
            : tally.Revived ? (Settling.QuasiStationary, StationaryState.Conditioned)
            : (Settling.Stationary, (string?)null);
        note = runs < 4 ? $"{note} So few runs cannot show whether the state is stationary.".TrimStart() : note;
        return Result(tally, runs, settling, note, duration);
    }
}
