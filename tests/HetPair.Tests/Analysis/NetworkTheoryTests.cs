using HetPair.Analysis;
using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Tests.Analysis;

public class NetworkTheoryTests
{
    /// <summary>Two nodes infect each other at the rates 4 and 2, and one of them a third node at the rate 1.</summary>
    private static readonly Network Arrows = Network.FromWeightedDirectedLinks([(0, 1, 4.0), (1, 0, 2), (1, 2, 1)]);

    [Fact]
    public void Predict_follows_weights_and_direction_to_each_node()
    {
        Answer answer = (Asking(Goal.Predict) with { ByNode = true }).Ask();
        Assert.Equal([Method.HpaLinks, Method.Qmf], answer.Results.Select(result => result.Method));

        // Each node is infected with probability f / (1 + f), where f is its force of infection.
        Assert.All(new[] { 7.0 / 12, 0.7, 7.0 / 17 }.Zip(answer[Method.Qmf].Tables["by_node"].Column("up")), node =>
            Near.Relative(node.First, node.Second, 1e-8)
        );
    }

    [Fact]
    public void Scan_gives_the_threshold_of_the_cycle()
    {
        Question scan = Asking(Goal.Scan) with { Over = new("infection", 0.1, 1), Points = 3, Methods = [Method.Qmf] };
        Near.Relative(1 / Math.Sqrt(8), scan.Ask()[Method.Qmf]["critical_point"], 1e-7);
    }

    [Fact]
    public void Evolve_by_links_is_exact_on_one_link()
    {
        Answer answer = new Question(Goal.Evolve, NetworkSource.From(SmallGraphs.Parse("0-1")))
        {
            Model = BinaryModel.Parse("contact:infection=3"),
            Start = Start.Nodes("0"),
            Until = 1,
            Methods = [Method.HpaLinks, Method.Exact],
        }.Ask();
        foreach (string column in (string[])["up", "rho"])
        {
            Assert.All(
                answer[Method.Exact]
                    .Tables["series"]
                    .Column(column)
                    .Zip(answer[Method.HpaLinks].Tables["series"].Column(column)),
                pair => Near.Relative(pair.First, pair.Second, 1e-6)
            );
        }
    }

    private static Question Asking(Goal goal) =>
        new(goal, NetworkSource.From(Arrows)) { Model = BinaryModel.Parse("sis:infection=1") };
}
