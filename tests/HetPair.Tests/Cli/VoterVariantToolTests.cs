using System.Text.Json.Nodes;
using HetPair.Models;

namespace HetPair.Tests.Cli;

public sealed class VoterVariantToolTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_tool_gives_the_reference_values()
    {
        VoterVariants expected = VoterVariants.Of(directed: true, CopyingRule.Reverse);
        JsonNode Exact(string options) =>
            Result($"simulate {Links(VoterVariants.Links(true))} --directed --rule reverse --method exact {options}");
        JsonNode zealots = Exact("--zealots-up 0 --zealots-down 5 --by-node");

        Near.Relative(expected.TimeOfThree, (double)Exact("--opinions 3")["consensus_time"], 1e-8);
        Near.Relative(expected.TimeOfAll, (double)Exact("--opinions all")["consensus_time"], 1e-8);
        Near.Relative(expected.Influence, (double)Exact("--by-node")["by_node"][0]["influence"], 1e-8);
        Near.Relative(expected.Rho, (double)zealots["rho"], 1e-8);
        Near.Relative(expected.UpOfOne, (double)zealots["by_node"][1]["up"], 1e-8);
        Assert.Equal("1", (string)zealots["by_node"][1]["node"]);
    }

    [Theory]
    [InlineData("compare ring:n=12 --runs 50")]
    [InlineData("evolve ring:n=12 --until 2 --runs 50")]
    public void Two_opinions_are_the_default_model(string call) =>
        Assert.Equal(Tool($"{call} --seed 1 --json").Out, Tool($"{call} --seed 1 --json --opinions 2").Out);

    [Fact]
    public void Each_question_says_which_component_of_a_directed_network_it_uses()
    {
        string file = Links("s-a a-b b-c c-a c-t x-y");
        JsonNode time = Json($"simulate {file} --directed --runs 50 --up-nodes a,s"),
            course = Json($"evolve {file} --directed --until 90 --up-nodes s --method qmf --by-node"),
            turned = Json($"evolve {file} --directed --transpose --until 90 --up-nodes s --method qmf"),
            info = Json($"info {file} --directed")["network"];

        Assert.Equal((3, "strongly connected"), ((int)time["network"]["nodes"], (string)time["network"]["component"]));
        Assert.Contains("'s' lies outside", time["notes"].ToJsonString().Replace("\\u0027", "'"));
        Assert.Equal(
            (5, "weakly connected"),
            ((int)course["network"]["nodes"], (string)course["network"]["component"])
        );
        Assert.All(course["results"][0]["by_node"].AsArray(), node => Assert.Equal(1, (double)node["up"], 1e-6));
        Assert.Equal(0, (double)turned["results"][0]["series"][20]["up"], 1e-6);
        Assert.Equal(
            (3, 3, 1),
            ((int)info["strong_components"], (int)info["largest_strong_component"], (int)info["uninfluenced_nodes"])
        );
    }

    [Theory]
    [InlineData("predict --directed --method hpa", "directed links")]
    [InlineData("evolve --until 1 --directed --method hpa-links", "directed links")]
    [InlineData("simulate --directed --measure fixation --fitness 2", "directed links")]
    [InlineData("cooperate --directed", "directed links")]
    [InlineData("predict --zealots-up 0 --method hpa", "zealots")]
    [InlineData("evolve --until 1 --zealots-down 0 --method pa", "zealots")]
    [InlineData("simulate --zealots-up 0 --measure fixation --fitness 2", "zealots")]
    [InlineData("simulate --zealots-up 0 --zealots-down 0", "both an up and a down zealot")]
    [InlineData("simulate --zealots-up 0 --opinions 3", "two opinions")]
    [InlineData("simulate --opinions 3 --model sis:infection=1", "two opinions")]
    [InlineData("simulate --opinions 3 --up 0.2", "both set the start")]
    [InlineData("simulate --opinions 1", "--opinions")]
    [InlineData("simulate --up-where party=1", "--node-table")]
    [InlineData("evolve --until 1 --by-run --method dual", "--by-run")]
    [InlineData("simulate --table by_node", "Add --by-node")]
    public void What_a_method_cannot_take_is_refused(string call, string words)
    {
        Run run = Tool($"{call} {Links(VoterVariants.Links(true))}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Error.ReplaceLineEndings(" "));
    }

    [Fact]
    public void Labels_stay_text_in_tables_and_pages()
    {
        string file = scratch.Write("names.csv", "source,target\n=1+1,<b>\n<b>,007\n007,=1+1\n"),
            page = scratch.PathOf("page.html");
        Run run = Tool($"predict {file} --method hmf --by-node --csv --report {page}");

        Assert.Contains(",'=1+1,2,", run.Out);
        Assert.Contains("007", run.Out);
        Assert.DoesNotContain("<b>", File.ReadAllText(page));
        Assert.Contains("&lt;b&gt;", File.ReadAllText(page));
    }

    [Fact]
    public void Snapshots_show_the_runs_of_the_table_by_run()
    {
        JsonNode result = Result(
            "evolve ring:n=10 --until 4 --points 3 --runs 6 --method forward --by-run --snapshots 2"
        );
        IEnumerable<double> fractions = result["snapshots"]
            .AsArray()
            .Chunk(10)
            .Select(nodes => nodes.Average(node => (double)node["opinion"]));

        Assert.Equal(18, result["by_run"].AsArray().Count);
        Assert.Equal(result["by_run"].AsArray().Take(6).Select(row => (double)row["up"]), fractions);
    }

    [Fact]
    public void The_times_of_single_runs_have_the_exact_mean()
    {
        double exact = (double)Result("simulate ring:n=6 --up-nodes 0,1 --method exact")["consensus_time"];
        JsonArray runs = Result("simulate ring:n=6 --up-nodes 0,1 --by-run --runs 4000 --seed 1")["by_run"].AsArray();

        Near.Relative(exact, runs.Average(run => (double)run["consensus_time"]), 0.06);
        Assert.Equal(1.0 / 3, runs.Average(run => (bool)run["up_won"] ? 1 : 0), 0.03);
    }

    [Fact]
    public void Opposed_blocks_draw_together_at_the_rate_of_their_outside_links()
    {
        JsonNode answer = Json(
            "evolve sbm:n=400,in=18,out=2 --up-where block=0 --group-by block --until 5 --points 2 --method qmf,dual "
                + "--runs 200 --seed 1"
        );
        JsonNode Last(int method) => answer["results"][method]["by_group"][1];

        // A tenth of the links lead outside, so the gap between the blocks closes at about twice that rate.
        Near.Relative(0.5 + (0.5 * Math.Exp(-1)), (double)Last(0)["up"], 0.04);
        Near.Sampled((double)Last(0)["up"], new((double)Last(1)["up"], (double)Last(1)["up_error"]));
    }

    [Fact]
    public void Political_blogs_keep_their_camps_and_direction_changes_who_leads()
    {
        string blogs = Shared.File("networks/polblogs.gml");
        JsonNode course = Json(
            $"evolve {blogs} --up-where value=1 --group-by value --until 5 --points 2 --method qmf,dual --runs "
                + "100 --seed 1"
        );
        (string, double) Leader(string options) =>
            Result($"predict {blogs} --method hmf --by-node {options}")["by_node"]
                .AsArray()
                .Select(node => ((string)node["node"], (double)node["influence"]))
                .MaxBy(node => node.Item2);

        // The expected values are from a dense matrix exponential and eigenvector.
        foreach ((int row, double up) in new[] { (1, 0.2582174695), (3, 0.7816602668) })
        {
            JsonNode sampled = course["results"][1]["by_group"][row];
            Near.Relative(up, (double)course["results"][0]["by_group"][row]["up"], 1e-8);
            Near.Sampled(up, new((double)sampled["up"], (double)sampled["up_error"]), 0.03);
        }

        Assert.Equal(("dailykos.com", Math.Round(351.0 / (2 * 16714), 9)), Rounded(Leader("")));
        Assert.Equal(("dailykos.com", 0.028300043), Rounded(Leader("--directed --transpose")));

        static (string, double) Rounded((string Node, double Influence) top) =>
            (top.Node, Math.Round(top.Influence, 9));
    }

    [Theory]
    [InlineData("up-where = \"block=1\"\ngroup-by = \"block\"", "influence")]
    [InlineData("up-nodes = \"7\"", "consensus_time")]
    [InlineData("zealots-up = \"7\"\nzealots-down = \"9\"", "rho")]
    public void Studies_take_labels_and_attributes(string options, string column)
    {
        string study = scratch.Write(
            "study.toml",
            $"command = \"simulate\"\nnetwork = \"sbm:n=30,in=6,out=2\"\nseed = 1\nruns = 20\n{options}\n"
        );
        Run run = Run.Tool("sweep", study, "--out", scratch.PathOf("out"));

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Contains(column, File.ReadLines(scratch.PathOf("out/results.csv")).First().Split(','));
    }

    private static Run Tool(string call) => Run.Tool(call.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static JsonNode Json(string call) => Run.Json(call.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static JsonNode Result(string call) => Json(call)["results"][0];

    private string Links(string links) => scratch.Write("links.txt", links.Replace(' ', '\n').Replace('-', ' ') + "\n");
}
