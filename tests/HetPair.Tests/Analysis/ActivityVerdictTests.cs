using HetPair.Analysis;
using HetPair.Models;
using HetPair.Simulation;

namespace HetPair.Tests.Analysis;

public class ActivityVerdictTests
{
    [Fact]
    public void A_theory_that_misses_an_epidemic_among_coauthors_is_qualitatively_wrong()
    {
        Answer answer = Ask(Goal.Compare, Shared.File("networks/ca-GrQc.txt"), 0.046, Start.Random());
        Assert.StartsWith("hpa is qualitatively wrong", answer.Verdict);
        Assert.InRange(
            answer[Method.Forward]["lifetime"] ?? answer[Method.Forward]["lifetime_at_least"] ?? 0,
            1000,
            1e6
        );
    }

    [Fact]
    public void Below_the_threshold_theory_and_simulation_agree_that_activity_dies_out()
    {
        Answer answer = Ask(Goal.Compare, "complete:n=201", 0.001, Start.Random());
        Assert.StartsWith(
            "The theories predict that activity dies out, as it does in the model, with a lifetime of",
            answer.Verdict
        );

        // A branching process with 0.2 infections for each recovery decays at the rate 1 − 0.2.
        Near.Relative(1 / 0.8, answer[Method.Forward]["lifetime"], 0.02);
    }

    // With three infections for each recovery, a third of the runs from one node die early.
    [Fact]
    public void Compare_and_evolve_agree_on_the_runs_that_die_and_on_those_that_survive()
    {
        Answer compared = Ask(Goal.Compare, "complete:n=201", 0.015, Start.RandomNodes(1));
        MethodResult state = compared[Method.Forward];
        Near.Sampled(0.665, new Estimate(state["survival"]!.Value, state["survival_error"]!.Value), 0.03);
        Assert.Contains("Trust hpa", compared.Verdict);
        Assert.Contains("judged against the runs that survive", compared.Verdict);

        ResultTable series = Ask(Goal.Evolve, "complete:n=201", 0.015, Start.RandomNodes(1))[Method.Forward].Tables[
            "series"
        ];
        Estimate Last(string column) => new(series.Column(column)![^1], series.Column(column + "_error")![^1]);
        Near.Sampled(0.665, Last("survival"), 0.06);
        Near.Sampled(new Estimate(state["up"]!.Value, state["up_error"]!.Value), Last("up_surviving"));
    }

    [Fact]
    public void Forward_runs_of_the_voter_model_survive_until_consensus()
    {
        var star = SmallGraphs.Named("star5");
        CourseSample course = ActiveLinks.Evolve(
            star,
            CopyingRule.Direct,
            Start.Hubs(1),
            2,
            2,
            new() { Seed = 1, Runs = 20_000 },
            Simulator.Forward
        );
        var chain = new VoterChain(star, CopyingRule.Direct);
        double survival = chain.Survival(Start.Hubs(1), 2, 2, Token)[^1].Survival;
        Near.Sampled(survival, course.Surviving![^1].Survival, 0.02);
        Near.Sampled(chain.Evolve(Start.Hubs(1), 2, 2, Token)[^1].Rho / survival, course.Surviving[^1].Rho);
    }

    // On a ring, infection 0.6 is above the threshold of mean field, 1/2, and below that of pairs, 1.
    [Fact]
    public void Theories_that_let_activity_die_out_are_right_even_if_others_do_not()
    {
        Answer answer = new Question(Goal.Compare, NetworkSource.Open("ring:n=100", cancellation: Token))
        {
            Model = BinaryModel.Parse("sis:infection=0.6"),
            Methods = [Method.Hmf, Method.Hpa, Method.Forward],
            Sampling = new() { Seed = 1, EffortShare = 0.02 },
        }.Ask();
        Assert.StartsWith("hpa predicts that activity dies out, as it does in the model", answer.Verdict);
        Assert.Contains("hmf predicts a lasting state", answer.Verdict);
    }

    [Fact]
    public void At_its_threshold_quenched_mean_field_has_no_infection() =>
        Assert.Equal(
            0,
            (double)Run.Json("predict ring:n=50 --model sis:infection=0.5 --method qmf".Split(' '))["results"][0]["up"]
        );

    private static Answer Ask(Goal goal, string network, double infection, Start start) =>
        new Question(goal, NetworkSource.Open(network))
        {
            Model = BinaryModel.Parse("sis:infection=1").With("infection", infection),
            Start = start,
            Until = goal == Goal.Evolve ? 10 : null,
            Points = goal == Goal.Evolve ? 2 : null,
            Methods = [Method.Hpa, Method.Forward],
            Sampling = new() { Seed = 1, EffortShare = 0.1 },
        }.Ask();
}
