using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Runs;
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
            return SampleEnds(pilot, ref random);
        }

        bool isSure = upChances.All(chance => chance is 0 or 1);
        if (!BeginAlive(pilot, isSure ? 1 : MostStartDraws, ref random, sampling.Cancellation))
        {
            double error = isSure ? 0 : double.NaN;
            return new StationaryState(
                new(pilot.Up, error),
                new(pilot.Rho(), error),
                new(Math.Abs((2 * pilot.Up) - 1), error),
                Settling.Final,
                1,
                $"The start is an absorbing state{(isSure ? "" : $" in all of {MostStartDraws} draws")}, so nothing "
                    + "ever happens. Choose another start to see the active state."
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
            if (!IsUnsettled(tally) || !canGoOn || sampling.Cancellation.IsCancellationRequested)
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

    private StationaryState SampleEnds(SpinProcess pilot, ref RandomStream random)
    {
        const string Note = "Nodes flip one way only, so this is the mean final state.";
        Finish(pilot, new double[StationaryTally.Width], ref random, sampling.Cancellation);
        (StationaryTally ends, long runs) = Gather("running to the end", pilot.Work * 1e-9, 200_000, sampling, Finish);

        // One cascade through the network would outweigh all that these runs have flipped.
        double flipped = Math.Abs(ends.Up.Value - upChances.Average());
        bool isRandom = ends.Up.Error != 0 || !(start.IsFixed || Start.Agrees(upChances));
        return isRandom && runs > 1 && flipped * runs < 0.1
            ? new StationaryState(
                ends.Up.WithUnknownError,
                ends.Rho.WithUnknownError,
                ends.Magnetization.WithUnknownError,
                Settling.Final,
                runs,
                $"{Note} No run had a large cascade. One rarer than 1 in {Numbers.Count(runs)} could still carry the "
                    + "mean, so the errors are unknown. Raise --runs to look for it."
            )
            : Result(ends, runs, Settling.Final, Note);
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
        for (double limit = double.MaxValue; pilot.Work < limit; )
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

    // A magnetization well above both chance and its own signed mean shows two mirrored phases.
    private bool IsMixed(StationaryTally tally) =>
        tally.Splits
        || (
            rates.IsSymmetric
            && tally.Magnetization.Value - Math.Abs((2 * tally.Up.Value) - 1)
                > Math.Max(0.25, 2.5 / Math.Sqrt(rates.Network.NodeCount))
        );

    // A run that is revived from its own past remembers it by design.
    private bool IsUnsettled(StationaryTally tally) =>
        tally.Drifts || (tally is { Remembers: true, Revived: false } && !IsMixed(tally));

    private StationaryState Judge(StationaryTally tally, long runs, double duration)
    {
        (Settling settling, string? note) =
            IsUnsettled(tally)
                ? (
                    Settling.Drifting,
                    $"The runs were still drifting at t = {Numbers.Format(duration, digits: 3)}, so no "
                        + "stationary state was found. Use evolve to follow them."
                )
            : IsMixed(tally)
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
