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
    private const double SlowRate = 0.01;

    private readonly NetworkRates rates;
    private readonly SpinChain withoutZealots;

    /// <summary>Builds the chain.</summary>
    /// <exception cref="InputException">A rate is negative, infinite or undefined, or the network is unfit.</exception>
    public ModelChain(Network network, BinaryModel model)
    {
        rates = new NetworkRates(network, model);
        withoutZealots = new SpinChain(network, FlipRate);
    }

    /// <summary>Hears how far each call has come.</summary>
    public IProgress<ProgressReport>? Progress
    {
        get => withoutZealots.Progress;
        init => withoutZealots.Progress = value;
    }

    /// <summary>The mean state at evenly spaced times from 0 to <paramref name="until"/>, both included.</summary>
    public IReadOnlyList<CoursePoint> Evolve(
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        CancellationToken cancellation = default
    ) => ChainFor(start).Evolve(start, until, points, cancellation);

    /// <summary>
    /// The values that <see cref="ModelSimulation.Stationary"/> samples, with errors of 0 and no runs. If the chain
    /// relaxes too slowly to be followed to its end, the result is <see cref="Settling.Drifting"/>.
    /// </summary>
    public StationaryState Stationary(Start start, CancellationToken cancellation = default)
    {
        SpinChain chain = ChainFor(start);
        double[] law = chain.LawOf(start);
        double[] flipRates = [.. rates.ByDegree?.Tables.SelectMany(table => table.Up.Concat(table.Down)) ?? [0]];
        bool isMirrored = rates.IsSymmetric && !start.HasZealots && flipRates.Min() > 0;
        Settling Settle(double[] from)
        {
            if (isMirrored)
            {
                // The limit is unique and symmetric, so the slow passage between mirrored phases need not be waited
                // for.
                from.Select((chance, state) => (chance + from[^(state + 1)]) / 2).ToArray().CopyTo(from, 0);
            }

            return chain.Settle(from, rates.IsMonotone, cancellation);
        }

        // With no rate of 0 the limit is unique. If it differs between starts, one of them is only metastable.
        Settling settling = Settle(law);
        if (
            settling == Settling.Stationary
            && flipRates.Min() is > 0 and double least
            && least < SlowRate * flipRates.Max()
        )
        {
            bool isUnique = new[] { 0, 0.5, 1 }
                .Select(up => chain.LawOf(rates.RandomLike(start, up)))
                .All(other => Settle(other) != Settling.Drifting && MarkovChain.Distance(law, other) < 1e-6);
            settling = isUnique ? settling : Settling.Drifting;
        }

        Estimate Mean(double[] shares) => new(MarkovChain.Mean(law, shares), 0);
        double[] magnetization = Array.ConvertAll(chain.Up, share => Math.Abs((2 * share) - 1));
        return new StationaryState(
            Mean(chain.Up),
            Mean(chain.Rho),
            Mean(magnetization),
            settling,
            0,
            MarkovChain.NoteOn(settling)
        );
    }

    private SpinChain ChainFor(Start start) =>
        start.FixedNodes(rates.Network) is { } isFixed
            ? new SpinChain(rates.Network, (node, state) => isFixed[node] ? 0 : FlipRate(node, state))
            {
                Progress = Progress,
            }
            : withoutZealots;

    private double FlipRate(int node, int state)
    {
        Network network = rates.Network;
        int spin = (state >> node) & 1,
            unlike = 0;
        double induced = 0;
        for (int arc = network.Offsets[node]; arc < network.Offsets[node + 1]; arc++)
        {
            int other = network.Targets[arc],
                otherSpin = (state >> other) & 1;
            unlike += otherSpin ^ spin;
            induced += rates.Transitions?.Rate(otherSpin, spin) * rates.Transitions?.Weight(network, arc, other) ?? 0;
        }

        return rates.Transitions is { } transitions
            ? transitions.Alone[spin] + induced
            : rates.ByDegree!.ByUnlike(network.DegreeLaw().ClassOf(network.Degree(node)), spin)[unlike];
    }
}
