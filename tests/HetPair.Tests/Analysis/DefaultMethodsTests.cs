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
}
