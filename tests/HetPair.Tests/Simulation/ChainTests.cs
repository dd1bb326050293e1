using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;

namespace HetPair.Tests.Simulation;

public class ChainTests
{
    // Under the link rule every network fixes as a well-mixed population does.
    [Fact]
    public void A_tiny_chance_of_fixation_keeps_its_relative_accuracy()
    {
        var chain = new VoterChain(NetworkSpec.Parse("ring:n=12").Draw(1, Token), CopyingRule.Link, fitness: 0.01);
        Near.Relative((1 - 100.0) / (1 - Math.Pow(100, 12)), chain.UpWins(Start.RandomNodes(1), Token), 1e-6);

        // Given fixation, the fitnesses r and 1/r take as many steps, and steps are faster by the factor between them.
        var fitter = new VoterChain(NetworkSpec.Parse("ring:n=12").Draw(1, Token), CopyingRule.Link, fitness: 100);
        Near.Relative(
            100 * fitter.FixationTime(Start.RandomNodes(1), Token).Value,
            chain.FixationTime(Start.RandomNodes(1), Token),
            1e-6
        );
        Assert.Null(chain.FixationTime(Start.Random(0), Token));
    }

    // Two cliques that disagree stay so for ever, as far as any solver can wait, though they agree in the limit.
    [Fact]
    public void A_metastable_state_is_not_called_stationary()
    {
        Network cliques = SmallGraphs.Parse("0-1 0-2 1-2 3-4 3-5 4-5 2-3");
        Settling At(string model) =>
            new ModelChain(cliques, BinaryModel.Parse(model)).Stationary(Start.Random(), Token).Settling;
        Assert.Equal(
            (Settling.Drifting, Settling.Stationary),
            (At("glauber:temperature=0.05"), At("glauber:temperature=1"))
        );
    }
}
