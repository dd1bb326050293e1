using HetPair.Models;
using HetPair.Numerics;
using HetPair.Simulation.Kinetics;

namespace HetPair.Simulation.Averaging;

/// <summary>
/// Thrown by a run that costs far more than its pilot did, as when it leaves a quiet metastable state.
/// </summary>
internal sealed class RunTooDearException : Exception;

/// <summary>
/// One independent run for a <see cref="StationaryTally"/>: a <see cref="Population"/> that follows a plan.
/// </summary>
/// <remarks>
/// Holding the number of copies fixed biases their mean by the order of 1/copies. Weighting each block by the product
/// of the fractions that survived the blocks before it takes that out, as in diffusion Monte Carlo.
/// </remarks>
internal sealed class LongRun(NetworkRates rates, Start start)
{
    /// <summary>Until it is full, a population may hold this many times the nodes that it will in the end.</summary>
    public const double OpeningSize = 4;

    private const int MostStartDraws = 200;

    private readonly double[] upChances = rates.UpChances(start);

    /// <summary>Whether every run starts from the same state.</summary>
    public bool IsSure => upChances.All(chance => chance is 0 or 1);

    /// <summary>Why nothing happens, if <see cref="TryBegin"/> fails.</summary>
    public string Absorbed =>
        $"The start is an absorbing state{(IsSure ? "" : $" in all of {MostStartDraws} draws")}, so nothing ever "
        + "happens. Choose another start to see the active state.";

    /// <summary>Draws starts until one can move. False if that seems hopeless.</summary>
    public bool TryBegin(SpinProcess process, ref RandomStream random, CancellationToken cancellation) =>
        Begin(process, IsSure ? 1 : MostStartDraws, ref random, cancellation);

    public void Begin(SpinProcess process, ref RandomStream random, CancellationToken cancellation) =>
        Begin(process, long.MaxValue, ref random, cancellation);

    /// <exception cref="RunTooDearException">The run passed <paramref name="mostSeconds"/> of work.</exception>
    public void Make(
        SpinProcess process,
        RunPlan plan,
        double mostSeconds,
        Span<double> row,
        ref RandomStream random,
        CancellationToken cancellation
    )
    {
        process.WorkLimit = (long)Math.Min(long.MaxValue, process.Work + (1e9 * mostSeconds));
        Population population = Found(process, plan, ref random, cancellation);
        double deathsPerBlock = plan.DeathRate * plan.Step * plan.StepsPerBlock;
        double memory =
            plan.Copies == 1
                ? 0
                : Math.Min(plan.BlocksPerQuarter, plan.Copies / (4 * RunPlan.CopiesPerDeath * deathsPerBlock));
        Queue<double> recent = [];
        double logWeight = 0;
        Span<double> sums = stackalloc double[Moments.Width + rates.Compartments];
        for (long block = 0; block < 4 * plan.BlocksPerQuarter; block++)
        {
            int quarter = (int)(block / plan.BlocksPerQuarter);
            if (quarter == 0)
            {
                population.Fit(OpeningSize * plan.Copies * plan.Size, plan.Copies, ref random);
            }
            else
            {
                population.Resize(plan.Copies, ref random);
            }

            sums.Clear();
            population.Extremes = block == plan.BlocksPerQuarter ? (1, 0) : population.Extremes;
            double survived = population.Advance(plan.StepsPerBlock, plan.Step, sums, ref random, cancellation);
            if (process.Work >= process.WorkLimit)
            {
                throw new RunTooDearException();
            }

            if (quarter > 0)
            {
                double weight = Math.Exp(logWeight);
                for (int moment = 0; moment < sums.Length; moment++)
                {
                    row[((quarter - 1) * sums.Length) + moment] += weight * sums[moment];
                }

                row[StationaryTally.DeathsAt] += sums[Moments.Deaths];
            }

            if (2 * block >= plan.BlocksPerQuarter && memory >= 1)
            {
                // The expected loss is taken out, which keeps weights near 1 and cancels in every mean.
                double change = Math.Log(survived) + deathsPerBlock;
                recent.Enqueue(change);
                logWeight += change - (recent.Count > memory ? recent.Dequeue() : 0);
            }
        }

        (row[StationaryTally.LowestAt], row[StationaryTally.HighestAt]) = population.Extremes;
    }

    // A random start is drawn for as many copies as a small part of the run's work pays for.
    private Population Found(SpinProcess process, RunPlan plan, ref RandomStream random, CancellationToken cancellation)
    {
        double limit = process.Work + (0.1e9 * plan.Seconds);
        Begin(process, ref random, cancellation);
        var population = new Population(process, rates.CanFreeze);
        int wanted = plan.Copies == 1 || IsSure ? 1 : plan.Copies;
        while (population.Count < wanted && process.Work < limit)
        {
            Begin(process, ref random, cancellation);
            population.AddPresentState();
        }

        return population;
    }

    private bool Begin(SpinProcess process, long draws, ref RandomStream random, CancellationToken cancellation)
    {
        do
        {
            cancellation.ThrowIfCancellationRequested();
            process.Begin(start, upChances, ref random);
        } while (process.IsFrozen && --draws > 0);
        return !process.IsFrozen;
    }
}
