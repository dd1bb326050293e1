using HetPair.Analysis.Charts;
using HetPair.Simulation;

namespace HetPair.Analysis.Methods;

internal sealed class ForwardMethod() : SimulationMethod(Simulator.Forward, "simulation", "#444444")
{
    public override string Summary =>
        "The model itself is sampled with no approximation: event by event, or by whole clusters of nodes where that "
        + "gives the same distribution sooner.";

    public override Shape Shape => Shape.Square;
}
