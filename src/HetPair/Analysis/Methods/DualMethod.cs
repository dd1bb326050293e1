using HetPair.Simulation;

namespace HetPair.Analysis.Methods;

internal sealed class DualMethod()
    : SimulationMethod(Simulator.Dual, "simulation by coalescing random walks", "#000000")
{
    public override string Summary => "Opinions are traced back in time, with no approximation and far less work.";
}
