using HetPair.Analysis.Methods;
using HetPair.Analysis.Options;
using HetPair.Analysis.Quantities;
using HetPair.Networks;
using HetPair.Networks.Measures;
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

    public override string? Conclude(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        if (scenario.Network.IsDirected)
        {
            return DescribeDirection(scenario);
        }

        return TheoryWarnings.Signs(scenario) is [_, ..] found
            ? $"Pair approximations may be far off here, since the network has {Names.Join(found)}."
            : null;
    }

    private static string DescribeDirection(Scenario scenario)
    {
        (Network network, Network whole) = (scenario.Network, scenario.WholeNetwork);
        int largest = whole.LargestStrongComponent().NodeCount;
        scenario.Measures = new OrderedDictionary<string, double?>
        {
            ["max_out_degree"] = network.Transpose().InDegreeLaw().MaxDegree,
            ["reciprocity"] = Reciprocity.Of(network),
            ["uninfluenced_nodes"] = Enumerable.Range(0, network.NodeCount).Count(node => network.Degree(node) == 0),
            ["strong_components"] = network.StrongComponentCount,
            ["largest_strong_component"] = network.LargestStrongComponent().NodeCount,
        };
        return "The network is directed, and its degrees are in-degrees. "
            + (
                largest > 1
                    ? "A consensus time is that of the largest strongly connected component, which has "
                        + $"{Numbers.Count(largest)} nodes."
                    : "No two nodes can reach each other, so it has no consensus time."
            );
    }
}
