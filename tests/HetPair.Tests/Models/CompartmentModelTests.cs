using HetPair.Models;
using HetPair.Models.Compartments;

namespace HetPair.Tests.Models;

public class CompartmentModelTests
{
    [Fact]
    public void States_follow_the_course_of_the_disease_whatever_the_order_of_the_transitions()
    {
        var model = CompartmentModel.FromExpressions(
            ["I -> R: 1/period", "E → I: 2", "I + S -> I + E: beta"],
            new Dictionary<string, double> { ["beta"] = 0.3, ["period"] = 4 }
        );
        Assert.Equal(["S", "E", "I", "R"], model.States);
        Assert.Equal("I", model.SeedState);
        Assert.Equal([0.25, 2, 0.3], model.Transitions.Select(transition => transition.Rate));
        Assert.Equal(0.5, model.With("period", 2).Transitions[0].Rate);
        Assert.Equal("I -> R: 1/period; E -> I: 2; S + I -> E + I: beta; beta=0.3,period=4", model.ToString());
    }

    [Theory]
    [InlineData("sir:infection=1", true)]
    [InlineData("seir:infection=1,onset=2", true)]
    [InlineData("sirs:infection=1,waning=0.1", false)]
    [InlineData("sirs:infection=1,waning=0", true)]
    [InlineData("sis:infection=1", false)]
    public void An_epidemic_ends_unless_a_node_can_return(string spec, bool ends) =>
        Assert.Equal(ends, CompartmentModel.Parse(spec).Ends);

    [Theory]
    [InlineData("S + I => 2I 1", "has no rate")]
    [InlineData("S + I, I + I: 1", "needs one arrow")]
    [InlineData("S + I -> I: 1", "one state on each side")]
    [InlineData("S + I -> I + R: 1", "changes both nodes")]
    [InlineData("S + -> I + I: 1", "lacks a state")]
    [InlineData("S + I -> S + I: 1", "changes nothing")]
    [InlineData("S + I -> I* + I: 1", "'I*' cannot name a state")]
    [InlineData("S + I -> 2I: 1 - 3", "is -2")]
    [InlineData("S + I -> 2I: 1/0", "is infinite")]
    [InlineData("S + I -> 2I: 2 *", "ends where it needs")]
    [InlineData("S + I -> 2I: 1/k", "uses k or m")]
    [InlineData("S + I -> 2I: beta", "--set beta=VALUE")]
    [InlineData("I -> R: 1", "No transition involves a neighbour")]
    [InlineData("S + I -> 2I: 1; i -> R: 1", "No node can ever be in the state 'i'")]
    [InlineData("S + I -> E + I: 1; I -> R: 1", "Nothing uses the state 'E'")]
    [InlineData("S + I -> 2I: 1; I + S -> I + I: 2", "given twice")]
    [InlineData("S + I -> 2I: 1; I -> time: 1", "Results use the name 'time'")]
    public void Faulty_transitions_are_refused(string transitions, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Typed(transitions)).Message);

    [Fact]
    public void Unused_values_and_negative_numbers_are_refused()
    {
        Dictionary<string, double> values = new() { ["gama"] = 1 };
        Assert.Contains(
            "No transition uses 'gama'",
            Assert.Throws<InputException>(() => CompartmentModel.FromExpressions(["S + I -> 2I: 1"], values)).Message
        );
        Assert.Throws<InputException>(() => CompartmentModel.FromTransitions([Transition.Induced("S", "I", "I", -1)]));
        Assert.Throws<InputException>(() => CompartmentModel.Parse("sir:infection=-1"));
    }

    [Fact]
    public void Vaccinated_nodes_do_not_count_as_infected()
    {
        var history = new InfectionHistory(Typed("S + I -> E + I: 1; E -> I: 1; I -> R: 1; S -> R: 1"));
        Assert.Equal(["S", "E", "R", "I", "R_after_infection"], history.Model.States);
        Assert.Equal(2 + 8 + 16, history.Infected([1, 2, 4, 8, 16]));
        Assert.Equal([1, 2, 4 + 16, 8], history.Merge([1, 2, 4, 8, 16]));
    }

    internal static CompartmentModel Typed(string transitions) =>
        transitions.Contains('>') || transitions.Contains('+')
            ? CompartmentModel.FromExpressions(transitions.Split(';'))
            : CompartmentModel.Parse(transitions);
}
