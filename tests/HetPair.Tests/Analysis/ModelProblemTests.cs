using HetPair.Analysis;
using HetPair.Models;

namespace HetPair.Tests.Analysis;

public class ModelProblemTests
{
    [Fact]
    public void Compare_gives_each_theory_its_error_and_names_the_closest()
    {
        Answer answer = (
            Asking(Goal.Compare, "regular:n=2000,k=4", "sis:infection=0.6") with
            {
                Methods = [Method.Hmf, Method.Hpa, Method.Forward],
            }
        ).Ask();
        Near.Relative(1 - (1 / 2.4), answer[Method.Hmf]["up"], 1e-6);
        Near.Relative(3.2 / 6.2, answer[Method.Hpa]["up"], 1e-6);
        Assert.InRange(answer[Method.Hmf]["up_deviation"]!.Value, 0.1, 0.2);
        Assert.StartsWith("Trust hpa here", answer.Verdict);
    }

    [Fact]
    public void A_mixture_of_phases_judges_no_theory()
    {
        Answer answer = (
            Asking(Goal.Compare, "regular:n=300,k=6", "glauber:temperature=3") with
            {
                Methods = [Method.Hpa, Method.Forward],
            }
        ).Ask();
        Assert.StartsWith("No theory can be judged", answer.Verdict);
        Assert.Null(answer[Method.Hpa]["up_deviation"]);
    }

    [Fact]
    public void A_built_in_model_and_its_expressions_give_the_same_series()
    {
        Question builtIn = Asking(Goal.Evolve, "ucm:n=300,gamma=2.5", "sis:infection=0.4") with
        {
            Until = 2,
            Points = 3,
        };
        Answer first = builtIn.Ask(),
            second = (builtIn with { Model = BinaryModel.FromExpressions("0.4*m", "1") }).Ask();
        Assert.Equal(
            [Method.Hmf, Method.Hpa, Method.HpaLinks, Method.Ame, Method.Qmf, Method.Forward],
            first.Results.Select(result => result.Method)
        );
        Assert.All(second.Results, result =>
            Assert.Equal(result.Tables["series"].Rows, first[result.Method].Tables["series"].Rows)
        );
    }

    [Theory]
    [InlineData(Method.Ame, "their degrees matter")]
    [InlineData(Method.Dual, "It does not give the stationary state")]
    [InlineData(Method.Exact, "at most 20 nodes")]
    public void A_method_that_cannot_serve_says_why(Method method, string reason) =>
        Assert.Contains(
            reason,
            Assert
                .Throws<InputException>(
                    (Asking(Goal.Compare, "regular:n=100,k=4", "contact:infection=2") with { Methods = [method] }).Ask
                )
                .Message
        );

    private static Question Asking(Goal goal, string network, string model) =>
        new(goal, NetworkSource.Open(network))
        {
            Model = BinaryModel.Parse(model),
            Sampling = new() { Seed = 1, EffortShare = 0.1 },
        };
}
