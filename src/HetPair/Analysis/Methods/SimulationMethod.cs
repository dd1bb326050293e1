using HetPair.Analysis.Charts;
using HetPair.Analysis.Options;
using HetPair.Simulation;

namespace HetPair.Analysis.Methods;

/// <summary>A method that samples the model itself.</summary>
internal abstract class SimulationMethod(Simulator simulator, string title, string colour)
    : MethodDeclaration(MethodKind.Simulation, title, colour)
{
    public Simulator Simulator => simulator;

    public override Mark Mark => Mark.Points;

    public override IReadOnlyList<QuestionOption> Supports => [ReadingOptions.Weighted];
}
