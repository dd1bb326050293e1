using System.Text.Json;
using HetPair.Networks;

namespace HetPair.Benchmarks;

/// <summary>
/// Every command with its default effort, on real networks and on awkward shapes. A call passes if it ends within 30
/// seconds, or has announced its time within ten seconds and a factor of three. <c>--only=star,ring</c> keeps the calls
/// whose line has one of those words, and several such filters must all hold. <c>--resume=FILE</c> records each call
/// in that file, and skips those that have passed by its record.
/// </summary>
internal sealed class WaitsBenchmark : IBenchmark
{
    private const string Filter = "--only=";
    private const string Resume = "--resume=";

    // The announcement is a tuple, whose members are fields.
    private static readonly JsonSerializerOptions Json = new() { IncludeFields = true };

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

    public static bool IsOption(string word) =>
        word.StartsWith(Filter, StringComparison.Ordinal) || word.StartsWith(Resume, StringComparison.Ordinal);

    public void Run(string scratch)
    {
        string[][] filters = [.. ValuesOf(Filter).Select(words => words.Split(','))];
        string record = ValuesOf(Resume).LastOrDefault() ?? Path.Combine(scratch, "calls.jsonl");
        (string Line, WatchedCall Wait)[] earlier = File.Exists(record)
            ? [.. File.ReadLines(record).Select(line => JsonSerializer.Deserialize<(string, WatchedCall)>(line, Json))]
            : [];
        List<(string Line, WatchedCall Wait)> calls = [];
        foreach (string network in Specs.Concat(Shapes(scratch)).Concat(SharedNetworks()))
        {
            foreach (string[] words in Commands.Select(command => command.Split(' ')))
            {
                string line = string.Join(' ', [words[0], Path.GetFileName(network), .. words[1..]]);
                if (!filters.All(filter => filter.Any(word => line.Contains(word, StringComparison.Ordinal))))
                {
                    continue;
                }

                WatchedCall? wait = earlier.LastOrDefault(call => call.Line == line).Wait;
                if (wait is not { Passes: true })
                {
                    wait = WatchedCall.Of([words[0], network, .. words[1..]]);
                    File.AppendAllLines(record, [JsonSerializer.Serialize((line, wait), Json)]);
                }

                calls.Add((line, wait));
                Console.WriteLine($"{(wait.Passes ? "ok  " : "FAIL")} {line}: {wait}");
            }
        }

        Summarize(calls);
    }

    private static IEnumerable<string> ValuesOf(string option) =>
        Environment
            .GetCommandLineArgs()
            .Where(argument => argument.StartsWith(option, StringComparison.Ordinal))
            .Select(argument => argument[option.Length..]);

    private static void Summarize(List<(string Line, WatchedCall Wait)> calls)
    {
        if (calls.Count == 0)
        {
            Console.WriteLine("No call matches the filters.");
            return;
        }

        double[] seconds = [.. calls.Select(call => call.Wait.Seconds).Order()];
        Console.WriteLine(
            $"\n{calls.Count(call => call.Wait.Passes)} of {calls.Count} calls pass, in "
                + $"{seconds.Sum() / 60:F1} minutes. The median is {seconds[seconds.Length / 2]:F1} s, and the longest "
                + $"is {seconds[^1]:F1} s ({calls.MaxBy(call => call.Wait.Seconds).Line})."
        );
        (string Title, Func<WatchedCall, bool> Holds)[] lists =
        [
            ("Announced", wait => wait.Announced is not null),
            ("Refused", wait => wait.Refusal is not null),
            ("Failed", wait => !wait.Passes),
        ];
        foreach ((string title, Func<WatchedCall, bool> holds) in lists)
        {
            Console.WriteLine($"{title}: {calls.Count(call => holds(call.Wait))}");
            foreach ((string line, WatchedCall wait) in calls.Where(call => holds(call.Wait)))
            {
                Console.WriteLine($"  {line}: {wait}");
            }
        }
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
