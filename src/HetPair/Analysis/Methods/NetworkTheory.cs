using HetPair.Analysis.Options;
using HetPair.Analysis.Problems;
using HetPair.Theory;

namespace HetPair.Analysis.Methods;

/// <summary>A theory with unknowns for each node or link of the network itself.</summary>
internal abstract class NetworkTheory(string title, string colour) : EquationTheory(title, colour)
{
    public override IReadOnlyList<QuestionOption> Supports => [ReadingOptions.Weighted];

    public override double ForecastSeconds(Scenario scenario) =>
        RateEquations.ForecastSeconds(Method, scenario.Network);
}
