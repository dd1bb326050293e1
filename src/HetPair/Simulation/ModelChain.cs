using System.Numerics.Tensors;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Exact;
using HetPair.Simulation.Kinetics;

namespace HetPair.Simulation;

/// <summary>Any <see cref="BinaryModel"/> solved on all 2^N states of a connected network of at most 20 nodes.</summary>
public sealed class ModelChain
{
    private const double MostWork = 2e10;
    private const double JumpsPerPiece = 50;

    private readonly Network network;
    private readonly NetworkRates rates;
    private readonly SpinChain chain;
    private readonly double[] exits, up, rho;

    /// <summary>Builds the chain.</summary>
    /// <exception cref="InputException">A rate is negative, infinite or undefined, or the network is unfit.</exception>
    public ModelChain(Network network, BinaryModel model)
    {
        this.network = SpinChain.Refusal(network.NodeCount) is { } reason ? throw new InputException(reason) : network;
        rates = new NetworkRates(network, model);
        int states = 1 << network.NodeCount;
        (exits, up, rho) = (new double[states], new double[states], new double[states]);
        chain = new SpinChain(network.NodeCount, (node, state) =>
        {
            int spin = (state >> node) & 1, k = network.Degree(node), unlike = 0;
            double reach = 0;
            foreach (int other in network.Neighbours(node))
            {
                int differs = ((state >> other) & 1) ^ spin;
                unlike += differs;
                reach += differs * model.Reach(network.Degree(other));
            }

            double Counted(int count) => rates.Rates[rates.FirstCell[k] + (2 * (spin == 0 ? count : k - count)) + spin];
            double rate = model.IsCounting ? Counted(unlike) : Counted(0) + (reach * (Counted(1) - Counted(0)));
            exits[state] += rate;
            up[state] += (double)spin / network.NodeCount;
            rho[state] += unlike / (2.0 * network.LinkCount);
            return rate;
        });
    }

    /// <summary>The mean state at evenly spaced times from 0 to <paramref name="until"/>. Errors are 0.</summary>
    public IReadOnlyList<TimePoint> Evolve(Start start, double until, int points = 21, CancellationToken cancellation = default)
    {
        double[] law = SpinChain.LawOf(start, network);
        List<TimePoint> course = [];
        foreach (double time in TimeCourse.Grid(until, points))
        {
            chain.Advance(law, time == 0 ? 0 : until / (points - 1), cancellation);
            course.Add(new TimePoint(time, Mean(law, up), Mean(law, rho)));
        }

        return course;
    }

    /// <summary>
    /// The values that <see cref="ModelSimulation.Stationary"/> samples, with errors of 0 and no runs. If the chain
    /// relaxes too slowly to be followed to its end, the result is <see cref="Settling.Drifting"/>.
    /// </summary>
    public StationaryState Stationary(Start start, CancellationToken cancellation = default)
    {
        double[] law = SpinChain.LawOf(start, network);
        if (rates.IsSymmetric && rates.Rates.Min() > 0)
        {
            // The limit is unique and symmetric, so the slow passage between mirrored phases need not be waited for.
            law = [.. law.Select((chance, state) => (chance + law[^(state + 1)]) / 2)];
        }

        if (TensorPrimitives.Dot<double>(law, exits) == 0)
        {
            return Result(law, Settling.Final);
        }

        double piece = JumpsPerPiece / exits.Max();
        bool absorbs = false;
        for (long pieces = 1; pieces <= 2 || pieces * piece * chain.WorkPerTime < MostWork / 4; pieces *= 2)
        {
            double[] before = [.. law];
            for (long i = 0; i < pieces; i++)
            {
                chain.Advance(law, piece, cancellation);
                absorbs |= !rates.IsMonotone && KeepSurvivors(law);
            }

            if (before.Zip(law, (a, b) => Math.Abs(a - b)).Sum() < 1e-9)
            {
                return Result(law, rates.IsMonotone ? Settling.Final : absorbs ? Settling.QuasiStationary : Settling.Stationary);
            }
        }

        return Result(law, Settling.Drifting);
    }

    private static Estimate Mean(double[] law, double[] values) => new(Math.Clamp(TensorPrimitives.Dot<double>(law, values), 0, 1), 0);

    private StationaryState Result(double[] law, Settling settling) => new(
        Mean(law, up), Mean(law, rho), Mean(law, Array.ConvertAll(up, share => Math.Abs((2 * share) - 1))), settling, 0, settling switch
        {
            Settling.Drifting => "The chain relaxes too slowly to be followed to its end.",
            Settling.QuasiStationary => StationaryState.Conditioned,
            _ => null,
        });

    /// <summary>Conditions on not having been absorbed, and tells whether that removed anything.</summary>
    private bool KeepSurvivors(double[] law)
    {
        bool removed = false;
        for (int state = 0; state < law.Length; state++)
        {
            if (exits[state] == 0 && law[state] > 0)
            {
                (law[state], removed) = (0, true);
            }
        }

        TensorPrimitives.Divide(law, TensorPrimitives.Sum<double>(law), law);
        return removed;
    }
}
