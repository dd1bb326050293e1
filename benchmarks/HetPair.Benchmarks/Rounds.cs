namespace HetPair.Benchmarks;

/// <summary>Figures that are measured once in each of several rounds.</summary>
internal sealed class Rounds
{
    private readonly OrderedDictionary<string, List<double>> rounds = [];

    public void Add(string name, double value)
    {
        rounds.TryAdd(name, []);
        rounds[name].Add(value);
    }

    /// <summary>Prints each median and range.</summary>
    public void Print()
    {
        foreach ((string name, List<double> values) in rounds)
        {
            values.Sort();
            Console.WriteLine($"  {name}: {values[values.Count / 2]:G3} ({values[0]:G3} to {values[^1]:G3})");
        }
    }
}
