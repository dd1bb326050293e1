namespace HetPair.Benchmarks;

/// <summary>One group of measurements. Every class that implements this is found and run by name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    /// <summary>Measures and prints. <paramref name="scratch"/> is an empty folder, removed afterwards.</summary>
    void Run(string scratch);
}
