using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Averaging;
using HetPair.Simulation.Kinetics;
using HetPair.Simulation.Outbreaks;

namespace HetPair.Simulation;

/// <summary>
/// Exact continuous-time simulation of any <see cref="CompartmentModel"/> on a connected network, whose weights and
/// directions it follows. The nodes that a start turns up are the seeds.
/// </summary>
public static class CompartmentSimulation
{
    /// <summary>Follows runs to their end.</summary>
    /// <param name="network">The network.</param>
    /// <param name="model">A model whose epidemics end.</param>
    /// <param name="start">The seeds; one random node unless given.</param>
    /// <param name="sampling">The effort, which a precision ties to the final size.</param>
    /// <param name="cutoff">
    /// The most nodes that a run can infect without being an outbreak. By default it is the mean number of seeds plus
    /// Σk / (Σk³)^(1/3), the size of the largest clusters at the epidemic threshold.
    /// </param>
    /// <param name="byNode">Whether to find each node's risk too.</param>
    /// <param name="groups">Groups of nodes whose risks to find too.</param>
    /// <exception cref="InputException">The model's epidemics need not end, or the network is unfit.</exception>
    public static OutbreakSample Outbreaks(
        Network network,
        CompartmentModel model,
        Start? start = null,
        Sampling? sampling = null,
        int? cutoff = null,
        bool byNode = false,
        NodeGroups? groups = null
    ) =>
        OutbreakSampler.Sample(
            new(network, model, start, cutoff),
            sampling ?? new(),
            byNode,
            groups,
            followsTime: true
        );

    /// <summary>
    /// The same without the peak, and so faster where the order of events does not matter, as in SIR and SEIR: each
    /// node's infectious period and each link's waiting time are drawn, and the links that transmit are searched.
    /// </summary>
    /// <inheritdoc cref="Outbreaks"/>
    public static OutbreakSample FinalSize(
        Network network,
        CompartmentModel model,
        Start? start = null,
        Sampling? sampling = null,
        int? cutoff = null,
        bool byNode = false,
        NodeGroups? groups = null
    ) =>
        OutbreakSampler.Sample(
            new(network, model, start, cutoff),
            sampling ?? new(),
            byNode,
            groups,
            followsTime: false
        );

    /// <summary>
    /// The endemic state from <paramref name="start"/> (half infectious unless given): time averages after the
    /// transient, given that the epidemic has not died out.
    /// </summary>
    /// <exception cref="InputException">Every epidemic of the model ends, or the network is unfit.</exception>
    public static StationaryState Stationary(
        Network network,
        CompartmentModel model,
        Start? start = null,
        Sampling? sampling = null
    )
    {
        start ??= Start.Random();
        model = model.For(start).Endemic();
        var rates = new NetworkRates(network, model, start.FixedNodes(network), endsAtExtinction: true);
        return new StationarySampler(rates, ModelTraits.Of(model, network), sampling ?? new()).Sample(start);
    }

    /// <summary>The mean state at evenly spaced times from 0 to <paramref name="until"/>.</summary>
    /// <exception cref="InputException">The network is unfit.</exception>
    public static CompartmentCourse Evolve(
        Network network,
        CompartmentModel model,
        Start start,
        double until,
        int points = TimeGrid.DefaultPoints,
        Sampling? sampling = null,
        bool byNode = false
    ) =>
        CompartmentCourseSampler.Sample(
            network,
            model.For(start),
            start,
            TimeGrid.Of(until, points),
            sampling ?? new(),
            byNode
        );
}
