using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Text;

namespace HetPair.Analysis.Problems;

/// <summary>The network alone, which every answer describes.</summary>
internal sealed class InfoProblem() : Problem("a description of the network", Quantity.Degree, Goal.Info)
{
    public override Table MainTable => Table.Degrees;

    public override bool Supports(MethodDeclaration method) => false;

    public override bool IsDefault(MethodDeclaration method, Scenario scenario) => false;

    public override IEnumerable<QuestionOption> Options(MethodDeclaration method, Question question) => [];

    public override MethodResult Solve(MethodResult result, Scenario scenario) => result;

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario) =>
        TheoryWarnings.Signs(scenario) is [_, ..] found
            ? $"Pair approximations may be far off here, since the network has {Names.Join(found)}."
            : null;
}
