using System.Text.Json.Nodes;
using HetPair.Analysis;

namespace HetPair.Tests.Cli;

public class ToolTests
{
    [Theory]
    [InlineData("", "empty")]
    [InlineData("# only a comment\n", "no links")]
    [InlineData("1 2\n2 3\n3 4\noops\n4 5\n", "line 4")]
    [InlineData(null, "net.txt")]
    public void A_bad_file_exits_2_with_one_message(string content, string cause)
    {
        using var scratch = new Scratch();
        AssertRefused(Run.Tool("compare", content is null ? scratch.PathOf("net.txt") : scratch.Write("net.txt", content)), cause);
    }

    [Theory]
    [InlineData("compare ucm:n=100,gamma=abc", "gamma")]
    [InlineData("compare ring:n=9 --up 1.5", "--up")]
    [InlineData("compare ring:n=9 --frobnicate", "--frobnicate")]
    [InlineData("compare --frobnicate", "--frobnicate")]
    [InlineData("predict ring:n=9 --runs 5", "--runs has no effect")]
    [InlineData("predict ring:n=9 --seed 5", "--seed has no effect")]
    [InlineData("predict ring:n=9 --method dual", "no theory")]
    [InlineData("simulate ring:n=21 --method exact", "at most 20")]
    [InlineData("simulate ring:n=9 --up-nodes nobody", "nobody")]
    [InlineData("simulate ring:n=9 --measure fixation --fitness 2 --method dual", "fitness 1")]
    [InlineData("evolve ring:n=9", "--until")]
    public void Bad_usage_exits_2_with_one_message(string call, string cause) => AssertRefused(Run.Tool(call.Split(' ')), cause);

    [Fact]
    public void Compare_gives_every_theory_beside_a_sample_on_the_largest_component()
    {
        using var scratch = new Scratch();
        JsonNode json = Run.Json("compare", scratch.Write("k4.txt", "0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n3 2\n3 3\n70 90\n"), "--runs", "50000", "--seed", "7");
        Assert.Equal([4, 6, 2, 1, 1], new[] { json["network"]["nodes"], json["network"]["file"]["nodes"], json["network"]["file"]["components"], json["network"]["file"]["loops"], json["network"]["file"]["repeats"] }.Select(x => (int)x));
        JsonArray results = json["results"].AsArray();
        Assert.Equal(["hmf", "pa", "hpa", "hpa-correlated", "hpa-links", "dual"], results.Select(result => (string)result["method"]));
        Near.Sampled(1.34375, new Estimate((double)results[5]["consensus_time"], (double)results[5]["consensus_time_error"]));
        Near.Relative((8 * Math.Log(2) / 1.34375) - 1, (double)results[2]["deviation"], 0.02);
    }

    [Theory]
    [InlineData("regular:n=500,k=8", "Trust pa, hpa")]
    [InlineData("ws:n=300,k=6,p=0.01", "slow mixing")]
    public void The_verdict_follows_the_measurement(string spec, string words) =>
        Assert.Contains(words, (string)Run.Json("compare", spec, "--runs", "4000", "--seed", "1")["verdict"]);

    [Fact]
    public void The_error_over_several_networks_includes_their_spread()
    {
        static double Error(params string[] effort) =>
            (double)Run.Json(["simulate", "ucm:n=60,gamma=2,kmax=25", "--seed", "1", .. effort])["results"][0]["consensus_time_error"];
        Assert.True(Error("--networks", "10", "--runs", "5000") > 3 * Error("--runs", "50000"));
    }

    [Fact]
    public void Text_that_looks_like_a_formula_stays_text_in_CSV() => Assert.Contains(
        "\"'=1+1,x\"", new Question(Goal.Info, NetworkSource.From(SmallGraphs.Named("star5"), "=1+1,x")).Ask().ToCsv("network"));

    private static void AssertRefused(Run run, string cause)
    {
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains(cause, Assert.Single(run.Error.Trim().Split('\n')), StringComparison.OrdinalIgnoreCase);
    }
}
