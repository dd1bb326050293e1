using System.Text.Json.Nodes;
using HetPair.Analysis;
using HetPair.Analysis.Problems;
using HetPair.Networks;

namespace HetPair.Tests.Analysis;

public class DefaultMethodsTests
{
    [Theory]
    [InlineData("star:n=10000", Goal.Simulate, null, "dual exact")]
    [InlineData("ring:n=12", Goal.Simulate, null, "dual exact")]
    [InlineData("ring:n=12", Goal.Simulate, 100L, "dual")]
    [InlineData("ring:n=40", Goal.Simulate, null, "dual")]
    [InlineData("ring:n=10000", Goal.Cooperate, null, "dual exact")]
    public void The_exact_solution_joins_the_defaults_where_it_is_cheap(
        string spec,
        Goal goal,
        long? runs,
        string methods
    )
    {
        var question = new Question(goal, NetworkSource.From(NetworkSpec.Parse(spec)))
        {
            Sampling = new() { Runs = runs },
        };
        Assert.Equal(methods, string.Join(' ', new Plan(question).Methods.Select(method => method.Name)));
    }

    // Walkers cross the link once in about 1e15 jumps.
    [Fact]
    public void Runs_that_would_never_end_leave_the_answer_to_the_exact_chain()
    {
        var question = new Question(Goal.Simulate, NetworkSource.From(SmallGraphs.Barbell(4, 1e-15)));
        IReadOnlyList<MethodResult> results = new Plan(question).Run().Results;
        Assert.Equal((Method.Dual, null), (results[0].Method, results[0]["consensus_time"]));

        // The cliques disagree with probability 1/2, and then each of their ends converts its own at the rate w/12.
        Near.Relative(0.5 * 6e15, results[1]["consensus_time"], 1e-9);
    }

    [Fact]
    public void One_run_of_a_time_course_is_a_trajectory_or_says_that_it_is_none()
    {
        string[] call = ["evolve", "ring:n=20", "--until", "5", "--runs", "1", "--seed", "1"];
        JsonNode run = Run.Json(call)["results"].AsArray()[^1];
        Assert.Equal("forward", (string)run["method"]);

        // In one state of a ring, an even number of the 20 links is active.
        Assert.All(run["series"].AsArray(), row =>
            Assert.Equal(0, Math.IEEERemainder(20 * (double)row["rho"], 2), 1e-9)
        );
        Assert.Contains("no trajectory", Run.Json([.. call, "--method", "dual"]).ToJsonString());
    }

    [Theory]
    [InlineData("ucm:n=1000,gamma=2.5", Method.Exact)]
    [InlineData("star:n=2000", Method.Exact)]
    [InlineData("ucm:n=5000,gamma=3,kmin=20", Method.Dual)]
    public void Cooperation_is_solved_exactly_by_default_only_where_that_is_quick(string spec, Method expected)
    {
        var question = new Question(Goal.Cooperate, NetworkSource.Open(spec, cancellation: Token))
        {
            Sampling = new() { Seed = 1 },
        };
        Assert.Equal(expected, Assert.Single(new Plan(question).Methods).Method);
    }
}
