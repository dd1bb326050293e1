using System.Text.Json.Nodes;
using HetPair.Analysis;
using HetPair.Cli;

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
        AssertRefused(
            Run.Tool("compare", content is null ? scratch.PathOf("net.txt") : scratch.Write("net.txt", content)),
            cause
        );
    }

    [Theory]
    [InlineData("compare ucm:n=100,gamma=abc", "gamma")]
    [InlineData("compare ring:n=9 --up 1.5", "--up")]
    [InlineData("compare ring:n=9 --frobnicate", "--frobnicate")]
    [InlineData("compare --frobnicate", "--frobnicate")]
    [InlineData("predict ring:n=9 --runs 5", "--runs has no effect")]
    [InlineData("predict ring:n=9 --method dual", "no theory")]
    [InlineData("simulate ring:n=21 --method exact", "at most 20")]
    [InlineData("simulate ring:n=9 --up-nodes nobody", "nobody")]
    [InlineData("simulate ring:n=9 --measure fixation --fitness 2 --method dual", "fitness 1")]
    [InlineData("simulate ring:n=9 --measure fixation --method dual --runs 5", "--runs has no effect")]
    [InlineData("simulate ring:n=9 --up-nodes @absent.txt", "does not exist")]
    [InlineData("generate ring:n=9 --out net.gml", ".graphml")]
    [InlineData("evolve ring:n=9", "--until")]
    [InlineData("compair ring:n=9", "no command 'compair'. Did you mean 'compare'?")]
    [InlineData("compare ring:n=9 --rul link", "Did you mean '--rule'?")]
    [InlineData("compare ring:n=9 --until 3", "It belongs to evolve")]
    [InlineData("compare ring:n=9 --model ising", "Did you mean 'glauber'?")]
    [InlineData("compare ring:n=9 --rule invasion", "Did you mean 'reverse'?")]
    [InlineData("compare ring:n=9 --model moran", "--rule reverse")]
    [InlineData("compare ring:n=9 --model voter:q=2", "with --rule")]
    [InlineData("compare er:n=100,p=0.1", "mean=9.9")]
    [InlineData("scan ring:n=9 --model sis --over beta=0..1", "no parameter 'beta'. Did you mean 'infection'?")]
    [InlineData("compare ring:n=9 --fitness 1.1", "Add --measure fixation")]
    [InlineData("cooperate ring:n=9 --method hpa", "Use dual or exact.")]
    [InlineData("simulate ring:n=1e6 --runs 1e9 --table survivl", "Did you mean 'survival'?")]
    [InlineData("simulate ring:n=1e6 --runs 1e9 --table by_degree", "no table 'by_degree'")]
    public void Bad_usage_exits_2_with_one_message(string call, string cause) =>
        AssertRefused(Run.Tool(call.Split(' ')), cause);

    [Theory]
    [InlineData("--up-nodes medici", "Did you mean 'Medici'?")]
    [InlineData("--weighted --method hpa", "Use hpa-links")]
    [InlineData("--weighted --model majority:noise=0.1", "cannot follow link weights or direction. Leave them out")]
    public void Advice_on_a_file_names_what_would_work(string options, string advice)
    {
        using var scratch = new Scratch();
        AssertRefused(
            Run.Tool([
                "compare",
                scratch.Write("net.txt", "Medici Strozzi 2\nStrozzi Pazzi 1\n"),
                .. options.Split(' '),
            ]),
            advice
        );
    }

    [Theory]
    [InlineData("info ring:n=9")]
    [InlineData("predict ring:n=9")]
    [InlineData("models")]
    public void A_seed_is_accepted_where_nothing_is_drawn(string call) =>
        Assert.Null(Run.Json([.. call.Split(' '), "--seed", "5"])["seed"]);

    [Fact]
    public void Help_lists_only_the_methods_that_a_command_can_use()
    {
        string help = Run.Tool("cooperate", "--help").Out;
        Assert.Matches(@"Methods:\s+dual .*\s+exact .*\s+Example", help);
    }

    [Fact]
    public void A_scan_ends_with_its_critical_points() =>
        Assert.Matches(
            @"critical point[^|]* 0\.25 by hmf[^|]{0,300}$",
            Run.Tool("scan regular:n=100,k=4 --model sis --over infection=0.1..1 --method hmf".Split(' '))
                .Out.ReplaceLineEndings(" ")
        );

    [Fact]
    public void Compare_gives_every_theory_beside_a_sample_on_the_largest_component()
    {
        using var scratch = new Scratch();
        JsonNode json = Run.Json(
            "compare",
            scratch.Write("k4.txt", "0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n3 2\n3 3\n70 90\n"),
            "--runs",
            "50000",
            "--seed",
            "7"
        );
        Assert.Equal(
            [4, 6, 2, 1, 1],
            new[]
            {
                json["network"]["nodes"],
                json["network"]["file"]["nodes"],
                json["network"]["file"]["components"],
                json["network"]["file"]["loops"],
                json["network"]["file"]["repeats"],
            }.Select(x => (int)x)
        );
        JsonArray results = json["results"].AsArray();
        Assert.Equal(
            ["hmf", "pa", "hpa", "hpa-correlated", "hpa-links", "hpa-resistance", "hpa-spectral", "dual"],
            results.Select(result => (string)result["method"])
        );
        Near.Sampled(
            1.34375,
            new Estimate((double)results[^1]["consensus_time"], (double)results[^1]["consensus_time_error"])
        );
        Near.Relative((8 * Math.Log(2) / 1.34375) - 1, (double)results[2]["deviation"], 0.02);
    }

    [Theory]
    [InlineData("regular:n=500,k=8", "Trust pa and hpa")]
    [InlineData("ws:n=300,k=6,p=0.01", "slow mixing")]
    public void The_verdict_follows_the_measurement(string spec, string words) =>
        Assert.Contains(
            words,
            (string)Run.Json("compare", spec, "--method", "pa,hpa,dual", "--runs", "4000", "--seed", "1")["verdict"]
        );

    [Fact]
    public void The_error_over_several_networks_includes_their_spread()
    {
        static double Error(params string[] effort) =>
            (double)
                Run.Json(["simulate", "ucm:n=60,gamma=2,kmax=25", "--seed", "1", .. effort])["results"][0][
                    "consensus_time_error"
                ];
        Assert.True(Error("--networks", "10", "--runs", "5000") > 3 * Error("--runs", "50000"));
    }

    [Fact]
    public void Numbers_that_have_no_mean_are_not_averaged_over_networks()
    {
        JsonNode ratio = Run.Json("cooperate", "er:n=30,mean=14", "--networks", "20", "--seed", "1")["results"][0];
        Assert.Null(ratio["critical_ratio"]);
        Assert.Contains("others do not", (string)ratio["note"]);
        JsonNode fixation = Run.Json(
            "simulate",
            "ba:n=20,m=2",
            "--measure",
            "fixation",
            "--networks",
            "3",
            "--precision",
            "30%",
            "--seed",
            "1"
        );
        Assert.False(fixation["results"][0].AsObject().ContainsKey("fixation_low"));
    }

    [Fact]
    public void A_precision_that_the_spread_of_networks_forbids_gets_a_note() =>
        Assert.Contains(
            "Raise --networks",
            Run.Json("simulate", "ucm:n=60,gamma=2,kmax=25", "--networks", "3", "--precision", "0.5%", "--seed", "1")[
                    "notes"
                ]
                .ToString()
        );

    [Fact]
    public void CSV_shows_pairs_when_asked_and_leaves_no_note_unsaid()
    {
        Run run = Run.Tool("predict", "ucm:n=100,gamma=3", "--pairs", "--csv");
        Assert.Contains("neighbour_degree", run.Out.Split('\n')[0]);
        Assert.Contains("quasi-stationary state", Run.Tool("predict", "ring:n=9", "--csv", "--table", "degrees").Error);
    }

    [Fact]
    public void A_scan_of_a_large_spec_draws_nothing() =>
        Assert.Null(
            Run.Json("scan", "regular:n=1e9,k=4", "--model", "sis", "--over", "infection=0.1..1", "--points", "3")[
                "seed"
            ]
        );

    // With mean degree 1.5, a fifth of the nodes have no link and make no update.
    [Fact]
    public void All_theories_of_the_link_rule_keep_one_clock()
    {
        JsonArray results = Run.Json(
                "evolve",
                "er:n=1e4,mean=1.5",
                "--rule",
                "link",
                "--method",
                "hpa,pa-degree,ame",
                "--until",
                "0.001",
                "--points",
                "2"
            )["results"]
            .AsArray();
        double[] falls = [.. results.Select(result => 0.5 - (double)result["series"][1]["rho"])];
        Assert.All(falls, fall => Near.Relative(0.001 * (1 - Math.Exp(-1.5)) / 1.5, fall, 0.01));
    }

    [Fact]
    public void A_wide_table_continues_below_with_the_columns_that_name_its_rows()
    {
        using StringWriter output = new() { NewLine = "\n" };
        TextTable.Print(
            new Terminal(output, TextWriter.Null, Token) { Width = 14 },
            [
                ["by", "t", "up", "rho"],
                ["pa", "10", "0.25", ""],
                ["ame", "0", "", "0.5"],
            ],
            keys: 2
        );
        Assert.Equal("\nby    t    up\npa   10  0.25\n\nby    t  rho\name   0  0.5\n", output.ToString());
    }

    [Fact]
    public void Text_that_looks_like_a_formula_stays_text_in_CSV() =>
        Assert.Contains(
            "\"'=1+1,x\"",
            new Question(Goal.Info, NetworkSource.From(SmallGraphs.Named("star5"), "=1+1,x")).Ask().ToCsv("network")
        );

    private static void AssertRefused(Run run, string cause)
    {
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains(cause, Assert.Single(run.Error.Trim().Split('\n')), StringComparison.OrdinalIgnoreCase);
    }
}
