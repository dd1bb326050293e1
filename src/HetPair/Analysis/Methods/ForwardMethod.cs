using HetPair.Simulation;

namespace HetPair.Analysis.Methods;

internal sealed class ForwardMethod() : SimulationMethod(Simulator.Forward, "simulation, event by event", "#666666")
{
    public override string Summary => "The model is run forwards in continuous time, with no approximation.";

    public override int Shape => 1;
}
