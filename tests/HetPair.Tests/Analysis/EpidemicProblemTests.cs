using System.Text.Json.Nodes;
using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Figures.Panels;
using HetPair.Models;

namespace HetPair.Tests.Analysis;

public sealed class EpidemicProblemTests : IDisposable
{
    private const string Sir = "sir:infection=0.8";

    private readonly Scratch scratch = new();
    private readonly string six;

    public EpidemicProblemTests() =>
        six = scratch.Write("six.txt", "0 1 1\n1 2 2\n2 0 0.5\n0 3 3\n3 4 1\n4 5 1\n5 1 2\n2 4 0.25\n");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Weights_and_direction_reach_the_exact_chain_and_the_simulation()
    {
        string[] call =
        [
            six,
            "--weighted",
            "--directed",
            "--model",
            Sir,
            "--up-nodes",
            "0",
            "--method",
            "exact,forward",
        ];
        JsonNode ends = Run.Json([
            "simulate",
            .. call,
            "--runs",
            "4000",
            "--seed",
            "1",
            "--by-node",
            "--final-size-only",
        ]);
        Near.Relative(0.4965992961, (double)Of(ends, "exact")["final_size"], 1e-8);
        Near.Sampled(0.4965992961, Sampled(Of(ends, "forward"), "final_size"), 0.02);
        Near.Relative(0.4965992961, Of(ends, "exact")["by_node"].AsArray().Average(node => (double)node["risk"]), 1e-8);
        Near.Relative(1, Of(ends, "forward")["histogram"].AsArray().Sum(bin => (double)bin["probability"]), 1e-12);

        JsonNode course = Run.Json([
            "evolve",
            .. call,
            "--runs",
            "4000",
            "--seed",
            "1",
            "--until",
            "1.5",
            "--points",
            "2",
        ]);
        Near.Relative(0.1515152586, (double)Of(course, "exact")["series"][1]["I"], 1e-8);
        Near.Sampled(0.3062192953, Sampled(Of(course, "forward")["series"][1], "R"), 0.02);
    }

    [Fact]
    public void A_theory_is_judged_against_the_runs_that_it_describes()
    {
        JsonNode answer = Run.Json(
            "compare",
            "regular:n=2000,k=4",
            "--model",
            "sir:infection=1",
            "--method",
            "hpa,forward",
            "--runs",
            "300",
            "--seed",
            "1"
        );
        (JsonNode theory, JsonNode runs) = (Of(answer, "hpa"), Of(answer, "forward"));
        Assert.InRange((double)runs["outbreak_probability"], 0.5, 0.8);
        Near.Relative(
            (double)theory["final_size"] / (double)runs["outbreak_size"],
            1 + (double)theory["deviation"],
            1e-9
        );
        Near.Relative((double)theory["peak"], (double)runs["peak"], 0.15);
        Assert.StartsWith("Trust hpa here: the size of an outbreak", (string)answer["verdict"]);

        string tree = scratch.Write("tree.txt", "0 1\n0 2\n0 3\n1 4\n1 5\n4 6\n");
        answer = Run.Json(
            "compare",
            tree,
            "--model",
            "sir:infection=3",
            "--up-nodes",
            "6",
            "--method",
            "hpa-links,exact"
        );
        Assert.Equal(0, (double)Of(answer, "hpa-links")["deviation"], 1e-6);
    }

    [Fact]
    public void Immune_nodes_block_the_way_in_every_method()
    {
        string path = scratch.Write("path.txt", "a b\nb c\nc d\n");
        JsonNode answer = Run.Json(
            "compare",
            path,
            "--model",
            "sir:infection=3",
            "--up-nodes",
            "a",
            "--immune",
            "c",
            "--method",
            "hpa-links,exact,forward",
            "--by-node",
            "--runs",
            "4000",
            "--seed",
            "1"
        );
        Assert.Contains("1 immune node", (string)Of(answer, "exact")["start"]);
        foreach (JsonNode result in answer["results"].AsArray())
        {
            Assert.Equal(1.75 / 4, (double)result["final_size"], (4 * (double?)result["final_size_error"]) ?? 1e-6);
            Assert.Equal([0, 0], result["by_node"].AsArray().Skip(2).Select(node => (double)node["risk"]));
        }
    }

    [Theory]
    [InlineData("hpa-links", "--weighted")]
    [InlineData("exact", "--directed")]
    public void Sis_typed_as_transitions_settles_as_the_built_in_model(string method, string flag)
    {
        double Up(params string[] model) =>
            (double)Of(Run.Json(["compare", six, flag, "--method", method, .. model]), method)["up"];
        Near.Relative(
            Up("--model", "sis:infection=2"),
            Up("--transition", "I -> S: 1", "--transition", "S + I -> I + I: beta", "--set", "beta=2"),
            1e-6
        );
    }

    [Theory]
    [InlineData("simulate", "--model|sir:infection=1|--transition|S + I -> 2I: 1", "Give one of")]
    [InlineData("simulate", "--model|sir:infection=1|--up-nodes|0|--immune|0", "no seed")]
    [InlineData("simulate", "--model|sir", "needs a value for infection")]
    [InlineData("simulate", "--model|seirr", "seir")]
    [InlineData("simulate", "--transition|S + I -> 2I: 1|--seed-state|E", "No transition uses the state 'E'")]
    [InlineData("simulate", "--model|sir:infection=1|--seed-state|E", "--transition")]
    [InlineData("simulate", "--model|sir:infection=1|--zealots-up|0", "Leave out")]
    [InlineData("simulate", "--model|sirs:infection=1,waning=1|--final-size-only", "has no effect")]
    [InlineData("simulate", "--model|glauber:temperature=1|--immune|0", "--zealots-down")]
    [InlineData("simulate", "--model|glauber:temperature=1|--weighted", "counts neighbours")]
    [InlineData("predict", "--model|sir:infection=1|--method|hpa|--directed", "direct")]
    [InlineData("predict", "--model|sir:infection=1|--method|ame", "cannot use ame")]
    public void Bad_input_is_refused_in_words(string command, string options, string words)
    {
        Run run = Run.Tool([command, six, .. options.Split('|')]);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Error.ReplaceLineEndings(" "));
    }

    // From the end of a path each link transmits with probability 1/2, so the far pair has 2, 1 or no cases with the
    // probabilities 1/8, 1/8 and 3/4. Its infected fraction has the mean 3/16 and the variance 31/256.
    [Fact]
    public void The_risk_of_a_group_has_the_error_of_nodes_that_are_infected_together()
    {
        JsonNode answer = Run.Json([
            "compare",
            scratch.Write("path.txt", "a b\nb c\nc d\n"),
            "--node-table",
            scratch.Write("rooms.csv", "id,room\na,near\nb,near\nc,far\nd,far\n"),
            .. "--group-by room --by-node --model sir:infection=1 --up-nodes a".Split(' '),
            .. "--method hpa-links,exact,forward --runs 20000 --seed 1".Split(' '),
        ]);
        JsonNode Far(string method) => Of(answer, method)["by_group"][0];
        Near.Relative(3.0 / 16, (double)Far("exact")["risk"], 1e-8);
        Near.Relative(3.0 / 16, (double)Far("hpa-links")["risk"], 1e-4);
        Near.Sampled(3.0 / 16, Sampled(Far("forward"), "risk"), 0.02);
        Near.Relative(Math.Sqrt(31.0 / 256 / 20_000), (double)Far("forward")["risk_error"], 0.03);
        Assert.Equal(new Estimate(1, 0), Sampled(Of(answer, "forward")["by_node"][0], "risk"));
    }

    [Fact]
    public void Every_compartment_is_drawn()
    {
        Answer answer = new Question(Goal.Evolve, NetworkSource.From(SmallGraphs.Named("star5")))
        {
            Compartments = CompartmentModel.Parse("seir:infection=1,onset=2"),
            Methods = [Method.Qmf, Method.Exact],
            Until = 3,
        }.Ask();
        IReadOnlyList<Chart> panels = AnswerPanels.Of(answer);
        Assert.Equal(["S", "E", "I", "R"], panels[0].Traces.Select(trace => trace.Label));
        Assert.Equal("fraction exposed (E)", panels[1].Y.Title);
        Assert.Equal(answer[Method.Qmf].Tables["series"].Column("E")![^1], panels[1].Traces[0].Data[^1].Y, 1e-6);
    }

    private static JsonNode Of(JsonNode answer, string method) =>
        answer["results"].AsArray().Single(result => (string)result["method"] == method);

    private static Estimate Sampled(JsonNode row, string name) => new((double)row[name], (double)row[name + "_error"]);
}
