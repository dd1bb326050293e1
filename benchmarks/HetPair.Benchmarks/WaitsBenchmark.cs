using HetPair.Networks;

namespace HetPair.Benchmarks;

/// <summary>
/// Every command with its default effort, on real networks and on awkward shapes. A call passes if it ends within 30
/// seconds, or has announced its time within ten seconds and a factor of three. <c>--only=star,ring</c> keeps the calls
/// whose line has one of those words, and several such filters must all hold.
/// </summary>
internal sealed class WaitsBenchmark : IBenchmark
{
    public const string Filter = "--only=";

    private static readonly string[] Commands =
    [
        "info",
        "predict",
        "simulate",
        "compare",
        "compare --rule reverse",
        "compare --rule link",
        "compare --measure plateau",
        "compare --measure fixation --rule reverse --fitness 1.1",
        "compare --model sis:infection=0.5",
        "evolve --until 100",
        "evolve --until 100 --model sis:infection=0.5",
        "scan --model sis --over infection=0.05..1",
        "cooperate",
    ];

    private static readonly string[] Specs =
    [
        "star:n=100",
        "star:n=10000",
        "ring:n=100",
        "ring:n=10000",
        "lattice:side=10",
        "lattice:side=100",
    ];

    public string Name => "waits";

    public void Run(string scratch)
    {
        string[][] filters =
        [
            .. Environment
                .GetCommandLineArgs()
                .Where(argument => argument.StartsWith(Filter, StringComparison.Ordinal))
                .Select(argument => argument[Filter.Length..].Split(',')),
        ];
        List<bool> passed = [];
        foreach (string network in Specs.Concat(Shapes(scratch)).Concat(SharedNetworks()))
        {
            foreach (string[] words in Commands.Select(command => command.Split(' ')))
            {
                string line = string.Join(' ', [words[0], Path.GetFileName(network), .. words[1..]]);
                if (filters.All(filter => filter.Any(word => line.Contains(word, StringComparison.Ordinal))))
                {
                    var wait = WatchedCall.Of([words[0], network, .. words[1..]]);
                    passed.Add(wait.Passes);
                    Console.WriteLine($"{(wait.Passes ? "ok  " : "FAIL")} {line}: {wait}");
                }
            }
        }

        Console.WriteLine($"{passed.Count(pass => pass)} of {passed.Count} calls pass.");
    }

    private static IEnumerable<string> Shapes(string scratch)
    {
        string Written(string name, IEnumerable<(int, int)> links)
        {
            string path = Path.Combine(scratch, name + ".txt");
            Network.FromLinks(links).Write(path);
            return path;
        }

        IEnumerable<(int, int)> BinaryTree(int nodes) =>
            Enumerable.Range(2, nodes - 1).Select(node => (node / 2, node));
        IEnumerable<(int, int)> Barbell(int clique) =>
            Enumerable
                .Range(0, 2 * clique)
                .SelectMany(a => Enumerable.Range(a / clique * clique, a % clique).Select(b => (a, b)))
                .Append((clique - 1, clique));
        return
        [
            Written("tree-127", BinaryTree(127)),
            Written("tree-10000", BinaryTree(10_000)),
            Written("barbell-20", Barbell(10)),
            Written("barbell-200", Barbell(100)),
            Written("barbell-1000", Barbell(500)),
        ];
    }

    private static IEnumerable<string> SharedNetworks()
    {
        const string Folder = "../shared/networks";
        return Directory.Exists(Folder)
            ? Directory.GetFiles(Folder).Where(file => Path.GetExtension(file) is not (".md" or ".tsv")).Order()
            : [];
    }
}
