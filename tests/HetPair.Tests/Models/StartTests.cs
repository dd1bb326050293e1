using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Tests.Models;

public class StartTests
{
    private static readonly Network Path = SmallGraphs.Named("path6");

    [Fact]
    public void RandomUpNodesAreDrawnAmongThoseThatAreNotZealots()
    {
        const int Draws = 20_000;
        Start start = Start.RandomNodes(1).WithZealots(up: ["1"], down: ["4"]);
        double[] chances = start.UpChances(Path, holdsZealots: true);
        var random = new RandomStream(1);
        var state = new byte[6];
        var counts = new int[6];
        for (int draw = 0; draw < Draws; draw++)
        {
            Assert.Equal(2, start.Fill(state, chances, ref random));
            Assert.Equal(2, state.Sum(spin => spin));
            counts = [.. counts.Zip(state, (count, spin) => count + spin)];
        }

        Assert.Equal([0.25, 1, 0.25, 0.25, 0, 0.25], chances);
        Assert.All(chances.Zip(counts), node => Assert.Equal(node.First, node.Second / (double)Draws, 0.012));
    }

    [Fact]
    public void MethodsThatDoNotAskForZealotsOrManyOpinionsRefuseThem()
    {
        foreach (
            Start start in new[] { Start.Random().WithZealots(up: ["0"]), Start.Opinions(3), Start.AllDifferent() }
        )
        {
            Assert.Null(start.Up);
            Assert.Throws<InputException>(() => start.UpChances(Path));
            Assert.Throws<InputException>(() => start.UpByDegree(Path.DegreeLaw(), Path));
        }
    }

    [Fact]
    public void NamedNodesOutsideTheComponentGetANoteUnlessNoneIsLeft()
    {
        Network whole = SmallGraphs.Parse("a-b b-c x-y"),
            used = whole.LargestComponent();
        List<string> notes = [];

        Assert.Equal([1.0, 0, 0], Start.Nodes("a", "x").Within(whole, used, notes.Add).UpChances(used));
        Assert.Contains("'x' lies outside", Assert.Single(notes));
        Assert.Contains("None of the down zealots", Refusal(Start.Random().WithZealots(down: ["x", "y"])));
        Assert.Contains("include 'q', but no node", Refusal(Start.Nodes("a", "q")));

        string Refusal(Start start) =>
            Assert.Throws<InputException>(() => start.Within(whole, used, notes.Add)).Message;
    }
}
