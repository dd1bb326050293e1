using System.Globalization;
using HetPair.Analysis;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;

namespace HetPair.Benchmarks;

/// <summary>Each theory's error in the voter model's consensus time: the tables of docs/trust.md.</summary>
internal sealed class AccuracyBenchmark : IBenchmark
{
    private const string Tuned = "real, used to find `hpa-spectral`";
    private const string HeldOut = "real, held out";
    private const string Synthetic = "synthetic";

    private static readonly double[] Starts = [0.5, 0.01];

    private static readonly Method[] Theories =
    [
        Method.Hmf,
        Method.Pa,
        Method.Hpa,
        Method.HpaCorrelated,
        Method.HpaLinks,
        Method.HpaResistance,
        Method.HpaSpectral,
    ];

    private static readonly string[] TunedFiles =
    [
        "karate.adjlist",
        "soc-dolphins.mtx",
        "miserables.json",
        "CEOs.net",
        "quakers-network.graphml",
        "USAir97.net",
        "asoiaf-all-edges.csv",
        "polblogs.gml",
        "facebook_combined.txt.gz",
        "as20000102.txt",
        "power.gml",
    ];

    private static readonly string[] Specs =
    [
        "ucm:n=2000,gamma=2.5",
        "er:n=1000,mean=1.5",
        "lattice:side=20",
        "ring:n=60",
        "star:n=50",
        "ba:n=200,m=1",
    ];

    public string Name => "accuracy";

    public void Run(string scratch)
    {
        List<Case> cases = [];
        foreach ((string kind, string name, Network network) in Networks())
        {
            cases.AddRange(
                from up in Starts
                from rule in Enum.GetValues<CopyingRule>()
                select new Case(kind, name, up, Compare(network, rule, up))
            );
            Console.Error.WriteLine($"{name} is done.");
        }

        foreach (double up in Starts)
        {
            Console.WriteLine($"\nFrom --up {up}\n");
            Case[] started = [.. cases.Where(entry => entry.Up == up)];
            PrintHead("networks");
            foreach (
                IGrouping<string, Case> group in started
                    .Where(entry => entry.Group != Synthetic)
                    .GroupBy(entry => entry.Group)
            )
            {
                PrintRow(group.Key, method => MedianAndWorst([.. group], method));
            }

            PrintRow("all real", method =>
                MedianAndWorst([.. started.Where(entry => entry.Group != Synthetic)], method)
            );
            Console.WriteLine();
            PrintHead("network | ±");
            foreach (IGrouping<string, Case> network in started.GroupBy(entry => entry.Network))
            {
                double error = network
                    .Max(entry =>
                        entry.Answer[Method.Dual]["consensus_time_error"] / entry.Answer[Method.Dual]["consensus_time"]
                    )!
                    .Value;
                PrintRow($"{network.Key} | {100 * error:F1}", method =>
                    string.Join(" / ", network.Select(entry => Signed(entry.Deviation(method))))
                );
            }
        }
    }

    private static IEnumerable<(string Group, string Name, Network Network)> Networks()
    {
        foreach (string path in SharedNetworks.Paths())
        {
            string file = Path.GetFileName(path);
            bool isTuned = TunedFiles.Contains(file);
            yield return (
                isTuned ? Tuned : HeldOut,
                $"`{file}`{(isTuned ? "" : " †")}",
                Network.Read(path).LargestComponent()
            );
        }

        foreach (string spec in Specs)
        {
            yield return (Synthetic, $"`{spec}`", NetworkSpec.Parse(spec).Draw(1).LargestComponent());
        }

        (int From, int To)[] clique =
        [
            .. NetworkSpec.Parse("complete:n=20").Draw(1).Links().Select(link => (link.From, link.To)),
        ];
        yield return (
            Synthetic,
            "two linked cliques of 20",
            Network.FromLinks([.. clique, (0, ~0), .. clique.Select(link => (~link.From, ~link.To))])
        );
        yield return (
            Synthetic,
            "binary tree of 127",
            Network.FromLinks(Enumerable.Range(2, 126).Select(node => (node, node / 2)))
        );
        yield return (
            Synthetic,
            "path of 50",
            Network.FromLinks(Enumerable.Range(1, 49).Select(node => (node - 1, node)))
        );
    }

    private static Answer Compare(Network network, CopyingRule rule, double up)
    {
        double precision = network.NodeCount switch
        {
            < 300 => 0.007,
            < 1000 => 0.01,
            _ => 0.02,
        };
        return new Question(Goal.Compare, NetworkSource.From(network))
        {
            Rule = rule,
            Start = Start.Random(up),
            Methods = [.. Theories, Method.Dual],
            Sampling = new() { Seed = 1, Precision = precision },
        }.Ask();
    }

    private static string MedianAndWorst(Case[] cases, Method method)
    {
        double[] misses =
        [
            .. cases.Select(entry => Math.Abs(entry.Deviation(method) ?? double.PositiveInfinity)).Order(),
        ];
        return misses.Length == 0 ? "" : $"{Numbers.Percent(misses[misses.Length / 2])}, {Numbers.Percent(misses[^1])}";
    }

    private static string Signed(double? deviation) =>
        (100 * deviation)?.ToString("+0;−0;0", CultureInfo.InvariantCulture) ?? "none";

    private static void PrintHead(string first)
    {
        PrintRow(first, method => $"`{method.Name()}`");
        PrintRow(string.Join(" | ", first.Split('|').Select(_ => "---")), _ => "---");
    }

    private static void PrintRow(string first, Func<Method, string> cell) =>
        Console.WriteLine($"| {first} | {string.Join(" | ", Theories.Select(cell))} |");

    private sealed record Case(string Group, string Network, double Up, Answer Answer)
    {
        public double? Deviation(Method method) => Answer[method]["deviation"];
    }
}
