using HetPair.Numerics;
using HetPair.Simulation.Kinetics;

namespace HetPair.Simulation.Averaging;

/// <summary>The shape of a long run: four quarters, each of some blocks, each of some steps.</summary>
/// <param name="Step">The time between observations.</param>
/// <param name="StepsPerBlock">The steps after which absorbed copies are replaced.</param>
/// <param name="BlocksPerQuarter">The blocks in a quarter.</param>
/// <param name="Copies">The size of the <see cref="Population"/>.</param>
/// <param name="Size">The mean size of a copy in the pilot.</param>
/// <param name="DeathRate">The expected rate at which a copy is absorbed.</param>
/// <param name="Seconds">The nominal cost.</param>
internal sealed record RunPlan(
    double Step,
    long StepsPerBlock,
    long BlocksPerQuarter,
    int Copies,
    double Size,
    double DeathRate,
    double Seconds
)
{
    /// <summary>The copies for each death that one of them has in a run. It keeps the weights of runs alike.</summary>
    public const double CopiesPerDeath = 4;

    private const double DeathsPerBlock = 0.25;
    private const int FewestBlocksPerQuarter = 8;
    private const int MostCopies = 4096;
    private const int PilotCopies = 64;
    private const double PilotSize = 256;

    // To have enough copies, a run may cost this many times its aim, or else so little that it does not matter.
    private const double MostExcess = 2;
    private const double TriflingSeconds = 0.01;

    // Where nothing happens, the pilot's steps grow with its age, so that it reaches the rarest flips.
    private const double PilotStepPerAge = 1.0 / 256;
    private const double MostSteps = 1e18;

    // Observations are spaced so that the dynamics between them costs at least this many nanoseconds.
    private const double LeastWorkPerStep = 300;

    public double Duration => 4 * BlocksPerQuarter * StepsPerBlock * Step;

    /// <summary>
    /// Plans a run of about <paramref name="seconds"/> from the work that a pilot of half that counts.
    /// </summary>
    /// <param name="pilot">A process that has begun, and is not frozen.</param>
    /// <param name="rates">Its rates.</param>
    /// <param name="seconds">The nominal cost to aim at.</param>
    /// <param name="fewestSteps">The least length, in the model's typical times.</param>
    /// <param name="deathRate">What earlier runs have shown, since a pilot misses rare deaths.</param>
    /// <param name="sampling">Gives the seed, and hears of a pilot that is long.</param>
    public static RunPlan FromPilot(
        SpinProcess pilot,
        NetworkRates rates,
        double seconds,
        int fewestSteps,
        double deathRate,
        Sampling sampling
    )
    {
        double unit = 1 / rates.Typical;
        List<Stage> stages = Follow(pilot, rates, 0.5e9 * seconds, fewestSteps, sampling);
        Stage end = stages[^1],
            middle = stages.FindLast(stage => stage.Time <= end.Time / 2)!;
        double alive = end.TimeAlive - middle.TimeAlive,
            dynamics = end.DynamicsWork - middle.DynamicsWork,
            workPerTime = dynamics / alive,
            overhead = (end.Work - middle.Work - dynamics) / Math.Max(1, end.Steps - middle.Steps),
            size = stages.Where(stage => stage.Time > middle.Time).Average(stage => stage.Size);
        deathRate = Math.Max(deathRate, (end.Deaths - middle.Deaths) / alive);

        double step = Math.Max(
            unit,
            Math.Min(LeastWorkPerStep / workPerTime, Math.Min(DeathsPerBlock / deathRate, end.Time / fewestSteps))
        );
        double cost = workPerTime + (overhead / step);

        // The time of all copies together is split between their number and the length of the run.
        double time = Math.Min(1e9 * seconds / cost, MostSteps * unit);
        double opening = deathRate > 0 ? stages.Find(stage => stage.Size <= 2 * size)!.Time : 0,
            shortest = Math.Max(fewestSteps * step, 8 * opening);
        double wanted = Math.Ceiling(Math.Sqrt(CopiesPerDeath * deathRate * time));
        double affordable = 1e9 * Math.Max(MostExcess * seconds, TriflingSeconds) / (cost * shortest),
            fewest = Math.Max(wanted > 1 ? 2 : 1, Math.Min(affordable, CopiesPerDeath / 2 * deathRate * shortest));
        int copies = (int)Math.Min(MostCopies, Math.Max(fewest, Math.Min(wanted, time / shortest)));
        double stepsPerQuarter = Math.Max(shortest, time / copies) / step / 4;
        long stepsPerBlock = (long)
            Math.Max(1, Math.Min(DeathsPerBlock / (deathRate * step), stepsPerQuarter / FewestBlocksPerQuarter));
        var plan = new RunPlan(
            step,
            stepsPerBlock,
            (long)Math.Ceiling(stepsPerQuarter / stepsPerBlock),
            copies,
            size,
            deathRate,
            0
        );
        double transient = Math.Max(0, middle.DynamicsWork - (workPerTime * middle.TimeAlive));

        // While an epidemic dwindles, the copies together hold several times the nodes that they will in the end.
        double copyTime = copies * (plan.Duration + ((LongRun.OpeningSize - 1) * opening));
        return plan with { Seconds = 1e-9 * (stages[0].Work + transient + (cost * copyTime)) };
    }

    /// <summary>The plan for runs that proved far dearer than the pilot, or null if they cannot be shorter.</summary>
    public RunPlan? Shortened(double unit, int fewestSteps)
    {
        const int Factor = 8;
        if (Step > unit)
        {
            return this with { Step = Math.Max(unit, Step / Factor) };
        }

        if (Copies > 1)
        {
            return this with { Copies = Math.Max(1, Copies / Factor) };
        }

        long stepsPerQuarter = Math.Max(fewestSteps / 4, BlocksPerQuarter * StepsPerBlock / Factor);
        return stepsPerQuarter < BlocksPerQuarter * StepsPerBlock
            ? this with
            {
                BlocksPerQuarter = FewestBlocksPerQuarter,
                StepsPerBlock = stepsPerQuarter / FewestBlocksPerQuarter,
            }
            : null;
    }

    // The opening is not charged, nor is a stretch in which the state halves: a dying epidemic is dear only at first.
    private static List<Stage> Follow(
        SpinProcess pilot,
        NetworkRates rates,
        double budget,
        int fewestSteps,
        Sampling sampling
    )
    {
        var random = new RandomStream(sampling.Seed);
        var population = new Population(pilot, rates.CanFreeze);
        var sums = new double[Moments.Width];
        (double unit, double time, double limit, double size) = (
            1 / rates.Typical,
            0,
            double.MaxValue,
            population.MeanSize
        );
        List<Stage> stages = [new(0, 0, 0, 0, pilot.Work, 0, size)];
        while (pilot.Work < limit && time < MostSteps * unit)
        {
            double lifetime =
                sums[Moments.Deaths] > 0 ? sums[Moments.TimeAlive] / sums[Moments.Deaths] : double.MaxValue;
            double step = Math.Max(unit, Math.Min(PilotStepPerAge * time, DeathsPerBlock * lifetime));
            (double before, int copies) = (sums[Moments.TimeAlive], population.Count);
            pilot.WorkLimit = step > unit ? (long)(limit + budget) : long.MaxValue;
            population.Advance(1, step, sums, ref random, sampling.Cancellation);
            population.Fit(PilotSize, sums[Moments.Deaths] > 0 ? PilotCopies : 1, ref random);
            time += pilot.Work < pilot.WorkLimit ? step : (sums[Moments.TimeAlive] - before) / copies;
            stages.Add(
                new(
                    time,
                    sums[Moments.TimeAlive],
                    sums[Moments.Deaths],
                    sums[Moments.Weight] + sums[Moments.Deaths],
                    pilot.Work,
                    population.DynamicsWork,
                    population.MeanSize
                )
            );
            if (stages.Count == fewestSteps / 4 || (stages.Count > fewestSteps / 4 && stages[^1].Size < size / 2))
            {
                (limit, size) = (pilot.Work + budget, stages[^1].Size);
            }
        }

        return stages;
    }

    /// <summary>The pilot's running totals at one time, and the mean size of its copies.</summary>
    private sealed record Stage(
        double Time,
        double TimeAlive,
        double Deaths,
        double Steps,
        double Work,
        double DynamicsWork,
        double Size
    );
}
