using HetPair.Benchmarks;

IBenchmark[] all =
[
    .. typeof(IBenchmark)
        .Assembly.GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
        .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
        .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
];
if (args.Except(all.Select(benchmark => benchmark.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"No benchmark '{unknown}'. Choose from: {string.Join(", ", all.Select(b => b.Name))}.");
    return 2;
}

foreach (IBenchmark benchmark in all.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Name)))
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
