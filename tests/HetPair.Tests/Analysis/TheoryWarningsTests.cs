using HetPair.Networks;
using HetPair.Networks.Measures;

namespace HetPair.Tests.Analysis;

public class TheoryWarningsTests
{
    [Theory]
    [InlineData("scan lattice:side=8 --model glauber --over temperature=2..4 --points 3 --method pa", "short loops")]
    [InlineData("evolve lattice:side=20 --until 2 --runs 2", "slow mixing")]
    [InlineData("evolve ring:n=99 --model sis:infection=2 --until 1 --method hmf", "degree 1 or 2")]
    [InlineData("predict ucm:n=1e4,gamma=2.5,kmin=1", "of its nodes in the giant component")]
    [InlineData("predict ucm:n=1e4,gamma=4,kmin=1", "no giant component")]
    [InlineData("predict ucm:n=1e4,gamma=2.2,kmax=3000 --rule reverse --method hmf", "structural cutoff")]
    [InlineData("predict ucm:n=1e7,gamma=3.5 --model sis:infection=0.1 --method hmf", "stay active on its own")]
    [InlineData("predict ucm:n=1e4,gamma=2.5 --rule reverse", null)]
    [InlineData("evolve regular:n=500,k=4 --model sis:infection=1 --until 1 --runs 2 --seed 1", null)]
    public void Every_command_warns_where_theories_fail_and_only_there(string call, string sign) =>
        Check(call.Split(' '), sign);

    [Theory]
    [InlineData("predict cases/dynamics/power-degrees.csv", "degree 1 or 2")]
    [InlineData("predict cases/dynamics/three-hubs.txt --rule reverse", "structural cutoff")]
    [InlineData(
        "scan networks/ca-GrQc.txt --model sis --over infection=0.01..0.1 --points 3 --method hmf",
        "dense core"
    )]
    public void Real_failures_are_warned_of(string call, string sign) =>
        Check([.. call.Split(' ').Select((word, at) => at == 1 ? Shared.File(word) : word)], sign);

    // With degrees 1 and 3 in equal numbers, u = 1/4 + 3u²/4 gives u = 1/3.
    [Fact]
    public void The_giant_component_has_its_closed_form() =>
        Near.Relative(
            1 - (1.0 / 6) - (1.0 / 54),
            GiantComponent.Fraction(DegreeLaw.FromShares(1e6, [(1, 1), (3, 1)])),
            1e-7
        );

    [Fact]
    public void A_star_has_the_root_of_its_degree_and_a_lattice_a_third_of_squares()
    {
        Near.Relative(20, SpectralRadius.AtLeast(NetworkSpec.Parse("star:n=401").Draw(1, Token), Token), 1e-9);
        Near.Relative(1.0 / 3, Clustering.Squares(NetworkSpec.Parse("lattice:side=9").Draw(1, Token)), 1e-12);
    }

    [Theory]
    [InlineData(1, "slow mixing")]
    [InlineData(1, "only 1 or 2 others influence")]
    [InlineData(6, null)]
    public void A_directed_cycle_is_warned_of_unless_random_links_join_it(int linksPerNode, string sign)
    {
        const int Nodes = 200;
        var random = new Random(1);
        Network network = Network.FromDirectedLinks(
            Enumerable
                .Range(0, linksPerNode * Nodes)
                .Select(i => (i % Nodes, i < Nodes ? (i + 1) % Nodes : random.Next(Nodes)))
        );
        using var scratch = new Scratch();
        string path = scratch.Write(
            "links.txt",
            string.Concat(network.Links().Select(link => $"{link.From} {link.To}\n"))
        );
        Check(["predict", path, "--directed", "--model", "sis:infection=2"], sign);
    }

    private static void Check(string[] arguments, string sign)
    {
        string warning = Run.Json(arguments)["notes"]
            .AsArray()
            .Select(note => (string)note)
            .SingleOrDefault(note => note.Contains("may be far off"));
        Assert.True(sign is null ? warning is null : warning?.Contains(sign) == true, warning);
    }
}
