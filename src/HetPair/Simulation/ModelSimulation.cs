using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Averaging;
using HetPair.Simulation.Kinetics;

namespace HetPair.Simulation;

/// <summary>
/// Exact continuous-time simulation of any <see cref="BinaryModel"/> on a connected network, with any zealots
/// held fixed. Only <c>sis</c> and <c>contact</c> follow link weights and direction.
/// </summary>
public static class ModelSimulation
{
    /// <summary>
    /// Where the model settles from <paramref name="start"/> (half up unless given): time averages after the transient,
    /// conditioned on survival where there is an absorbing state, or the final state if nodes flip one way only.
    /// </summary>
    /// <exception cref="InputException">A rate is negative, infinite or undefined, or the network is unfit.</exception>
    public static StationaryState Stationary(
        Network network,
        BinaryModel model,
        Start? start = null,
        Sampling? sampling = null
    ) =>
        new StationarySampler(
            new NetworkRates(network, model, start?.FixedNodes(network)),
            start?.HasZealots == true ? new() : ModelTraits.Of(model, network),
            sampling ?? new()
        ).Sample(start ?? Start.Random());

    /// <summary>
    /// The mean state at evenly spaced times from 0 to <paramref name="until"/>, over all runs, absorbed or not.
    /// </summary>
    /// <exception cref="InputException">A rate is negative, infinite or undefined, or the network is unfit.</exception>
    public static CourseSample Evolve(
        Network network,
        BinaryModel model,
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        Sampling? sampling = null
    ) =>
        CourseSampler.Sample(
            new NetworkRates(network, model, start.FixedNodes(network)),
            start,
            TimeGrid.Of(until, points),
            sampling ?? new()
        );
}
