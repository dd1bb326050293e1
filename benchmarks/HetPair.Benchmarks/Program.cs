using HetPair.Benchmarks;

IBenchmark[] all =
[
    .. typeof(IBenchmark)
        .Assembly.GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
        .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
        .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
];
Timing.IsQuick = args.Contains("--quick");
string[] names = [.. args.Except(["--quick"]).Where(word => !WaitsBenchmark.IsOption(word))];

// A name also stands for all that begin with it and a hyphen.
static bool Matches(IBenchmark benchmark, string name) =>
    $"{benchmark.Name}-".StartsWith($"{name}-", StringComparison.Ordinal);
if (names.FirstOrDefault(name => !all.Any(benchmark => Matches(benchmark, name))) is { } unknown)
{
    Console.Error.WriteLine($"No benchmark '{unknown}'. Choose from: {string.Join(", ", all.Select(b => b.Name))}.");
    return 2;
}

foreach (
    IBenchmark benchmark in all.Where(benchmark => names.Length == 0 || names.Any(name => Matches(benchmark, name)))
)
{
    Console.WriteLine($"\n## {benchmark.Name}\n");
    DirectoryInfo scratch = Directory.CreateTempSubdirectory("hetpair-benchmark-");
    try
    {
        benchmark.Run(scratch.FullName);
    }
    finally
    {
        scratch.Delete(recursive: true);
    }
}

return 0;
