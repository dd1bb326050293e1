using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Tests.Support;

/// <summary>Four tiny graphs with answers from an independent solution of the full Markov chain.</summary>
public static class SmallGraphs
{
    /// <summary>
    /// Graph, rule, T from up = 0.5, T from up = 0.2, and fixation of one random node of fitness 1.5.
    /// </summary>
    public static TheoryData<string, CopyingRule, double, double, double> Reference { get; } =
        new()
        {
            { "star5", CopyingRule.Direct, 1.479166667, 0.9706666667, 0.2971125426 },
            { "star5", CopyingRule.Reverse, 6.854166667, 4.439466667, 0.4393172352 },
            { "star5", CopyingRule.Link, 2.554166667, 1.664426667, 0.3838862559 },
            { "complete4", CopyingRule.Direct, 1.34375, 0.8672, 0.4153846154 },
            { "complete4", CopyingRule.Reverse, 1.34375, 0.8672, 0.4153846154 },
            { "complete4", CopyingRule.Link, 1.34375, 0.8672, 0.4153846154 },
            { "path6", CopyingRule.Direct, 4.385280549, 2.857147569, 0.3399790874 },
            { "path6", CopyingRule.Reverse, 7.660414601, 4.956226638, 0.3811664333 },
            { "path6", CopyingRule.Link, 5.073668077, 3.300000384, 0.3654135338 },
            { "kite10", CopyingRule.Direct, 10.36635986, 6.861397301, 0.2918058406 },
            { "kite10", CopyingRule.Reverse, 22.59888144, 14.77500778, 0.3665981776 },
            { "kite10", CopyingRule.Link, 12.41197318, 8.206000806, 0.3392158552 },
        };

    public static TheoryData<CopyingRule> Rules { get; } = [.. Enum.GetValues<CopyingRule>()];

    public static Network Named(string name) =>
        Parse(
            name switch
            {
                "star5" => "0-1 0-2 0-3 0-4",
                "complete4" => "0-1 0-2 0-3 1-2 1-3 2-3",
                "path6" => "0-1 1-2 2-3 3-4 4-5",
                "kite10" => "0-1 0-2 0-3 0-4 1-2 4-5 5-6 6-7 5-7 7-8 3-9",
                _ => throw new ArgumentException($"No graph is called {name}.", nameof(name)),
            }
        );

    /// <summary>Two cliques of this size, joined by one link of this weight.</summary>
    public static Network Barbell(int size, double weight) =>
        Network.FromWeightedLinks(
            Enumerable
                .Range(0, 2 * size)
                .SelectMany(a => Enumerable.Range(a / size * size, a % size).Select(b => (b, a, 1.0)))
                .Append((size - 1, size, weight))
        );

    /// <summary>A network from links written as <c>a-b b-c</c>.</summary>
    public static Network Parse(string links) =>
        Network.FromLinks(links.Split(' ').Select(link => link.Split('-')).Select(ends => (ends[0], ends[1])));
}
