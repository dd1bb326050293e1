using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Exact;
using HetPair.Simulation.Kinetics;

namespace HetPair.Simulation;

/// <summary>
/// Any <see cref="BinaryModel"/> solved on all 2^N states of a connected network of at most 20 nodes.
/// </summary>
public sealed class ModelChain
{
    private const double MostWork = 2e10;
    private const double JumpsPerPiece = 50;
    private const double Tolerance = 1e-9;
    private const double SlowRate = 0.01;

    private readonly NetworkRates rates;
    private readonly SpinChain chain;

    /// <summary>Builds the chain.</summary>
    /// <exception cref="InputException">A rate is negative, infinite or undefined, or the network is unfit.</exception>
    public ModelChain(Network network, BinaryModel model)
    {
        rates = new NetworkRates(network, model);
        chain = new SpinChain(network, (node, state) =>
        {
            int spin = (state >> node) & 1,
                k = network.Degree(node),
                unlike = 0;
            double reach = 0;
            foreach (int other in network.Neighbours(node))
            {
                int differs = ((state >> other) & 1) ^ spin;
                unlike += differs;
                reach += differs * model.Reach(network.Degree(other));
            }

            double Counted(int count) => rates.Rates[rates.FirstCell[k] + (2 * (spin == 0 ? count : k - count)) + spin];
            return model.IsCounting ? Counted(unlike) : Counted(0) + (reach * (Counted(1) - Counted(0)));
        });
    }

    /// <summary>Hears how far each call has come.</summary>
    public IProgress<ProgressReport>? Progress
    {
        get => chain.Progress;
        init => chain.Progress = value;
    }

    /// <summary>The mean state at evenly spaced times from 0 to <paramref name="until"/>, both included.</summary>
    public IReadOnlyList<CoursePoint> Evolve(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    ) => chain.Evolve(start, until, points, cancellation);

    /// <summary>
    /// The values that <see cref="ModelSimulation.Stationary"/> samples, with errors of 0 and no runs. If the chain
    /// relaxes too slowly to be followed to its end, the result is <see cref="Settling.Drifting"/>.
    /// </summary>
    public StationaryState Stationary(Start start, CancellationToken cancellation = default)
    {
        double[] law = chain.LawOf(start);
        Settling settling = Settle(law, cancellation);

        // With no rate of 0 the limit is unique. If it differs between starts, one of them is only metastable.
        if (
            settling == Settling.Stationary
            && rates.Rates.Min() is > 0 and double least
            && least < SlowRate * rates.Highest
        )
        {
            bool isUnique = new[] { 0, 0.5, 1 }
                .Select(up => chain.LawOf(Start.Random(up)))
                .All(other => Settle(other, cancellation) != Settling.Drifting && Distance(law, other) < 1e-6);
            settling = isUnique ? settling : Settling.Drifting;
        }

        Estimate Mean(double[] shares) => new(SpinChain.Mean(law, shares), 0);
        double[] magnetization = Array.ConvertAll(chain.Up, share => Math.Abs((2 * share) - 1));
        string? note = settling switch
        {
            Settling.Drifting => "The chain relaxes too slowly to be followed to its end.",
            Settling.QuasiStationary => StationaryState.Conditioned,
            _ => null,
        };
        return new StationaryState(Mean(chain.Up), Mean(chain.Rho), Mean(magnetization), settling, 0, note);
    }

    private static double Distance(double[] a, double[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Sum();

    // Moves a distribution on, for ever longer spans, until it no longer changes.
    private Settling Settle(double[] law, CancellationToken cancellation)
    {
        if (rates.IsSymmetric && rates.Rates.Min() > 0)
        {
            // The limit is unique and symmetric, so the slow passage between mirrored phases need not be waited for.
            law.Select((chance, state) => (chance + law[^(state + 1)]) / 2).ToArray().CopyTo(law, 0);
        }

        if (TensorPrimitives.Dot<double>(law, chain.Exits) == 0)
        {
            return Settling.Final;
        }

        double piece = JumpsPerPiece / chain.Exits.Max();
        bool absorbs = false;
        for (long pieces = 1; pieces <= 2 || pieces * piece * chain.WorkPerTime < MostWork / 4; pieces *= 2)
        {
            double[] before = [.. law];
            for (long i = 0; i < pieces; i++)
            {
                chain.Advance(law, piece, cancellation);
                absorbs |= !rates.IsMonotone && KeepSurvivors(law);
            }

            double change = Distance(before, law);
            Progress?.Report(ProgressReport.OfSolver("the exact chain", change, Tolerance));

            // A one-way model can pause for long before its next flip.
            double unfinished = rates.IsMonotone ? law.Where((_, state) => chain.Exits[state] > 0).Sum() : 0;
            if (Math.Max(change, unfinished) < Tolerance)
            {
                return rates.IsMonotone ? Settling.Final
                    : absorbs ? Settling.QuasiStationary
                    : Settling.Stationary;
            }
        }

        return Settling.Drifting;
    }

    /// <summary>Conditions on not having been absorbed, and tells whether that removed anything.</summary>
    private bool KeepSurvivors(double[] law)
    {
        bool removed = false;
        for (int state = 0; state < law.Length; state++)
        {
            if (chain.Exits[state] == 0 && law[state] > 0)
            {
                (law[state], removed) = (0, true);
            }
        }

        TensorPrimitives.Divide(law, TensorPrimitives.Sum<double>(law), law);
        return removed;
    }
}
