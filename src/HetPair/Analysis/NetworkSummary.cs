using HetPair.Analysis.Problems;
using HetPair.Analysis.Quantities;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;

namespace HetPair.Analysis;

/// <summary>The network, or degree distribution, that an answer is about.</summary>
public sealed class NetworkSummary
{
    internal NetworkSummary(Scenario scenario)
    {
        NetworkSource source = scenario.Question.Network;
        (Name, IsWeighted, IsDirected) = (source.Name, source.IsWeighted, source.IsDirected);
        Law = IsDirected ? scenario.Network.InDegreeLaw() : scenario.Law;
        (Attributes, OnDegrees) = (source.Attributes.Names, scenario.OnDegrees);
        Notes.AddRange(source.File?.Notes ?? []);
        if (scenario.OnDegrees)
        {
            Links = Law.NodeCount * Law.MeanDegree / 2;
            return;
        }

        Network whole = scenario.WholeNetwork;
        bool hasFirstCases = scenario.Question is { Compartments.Ends: true, Start.IsFixed: true, Networks: null or 1 };
        (Used, Start) = scenario.Question.ByNode || hasFirstCases ? (scenario.Network, scenario.Start) : (null, null);
        (Links, Assortativity) = (scenario.Network.LinkCount, IsDirected ? null : scenario.Mixing.Assortativity);
        if (source.File is { Network: not null } file)
        {
            File = new FileSummary(
                file.Format,
                whole.NodeCount,
                whole.LinkCount,
                whole.ComponentCount,
                file.Loops,
                file.Repeats
            );
            if (file.Loops + file.Repeats > 0)
            {
                Notes.Add(file.DescribeDropped());
            }
        }

        if (IsDirected)
        {
            Component = scenario.IsOnStrongComponent ? "strongly connected" : "weakly connected";
        }

        int components = scenario.IsOnStrongComponent ? whole.StrongComponentCount : whole.ComponentCount;
        IsPart = components > 1;
        if (IsPart)
        {
            Notes.Add(
                $"The largest of {Numbers.Count(components)} {$"{Component} components".Trim()} has "
                    + $"{Numbers.Count(Law.NodeCount)} of the {Numbers.Count(whole.NodeCount)} nodes, and only it is "
                    + "used."
            );
        }
    }

    /// <summary>The file's name, or the spec.</summary>
    public string Name { get; }

    /// <summary>The size and the degrees of the component used; its in-degrees if it is directed.</summary>
    public DegreeLaw Law { get; }

    /// <summary>The number of links; for a degree distribution, its mean.</summary>
    public double Links { get; }

    /// <summary>
    /// Newman's degree correlation; null for a degree distribution, or a regular or directed network.
    /// </summary>
    public double? Assortativity { get; }

    /// <summary>Whether copying follows link weights.</summary>
    public bool IsWeighted { get; }

    /// <summary>Whether influence follows the direction of links.</summary>
    public bool IsDirected { get; }

    /// <summary>For a directed network, the kind of component that was used.</summary>
    internal string? Component { get; }

    /// <summary>The component that was used, where results are given for its nodes or first cases are named.</summary>
    internal Network? Used { get; }

    /// <summary>The start within <see cref="Used"/>.</summary>
    internal Start? Start { get; }

    /// <summary>Whether the network has further components, which were left out.</summary>
    internal bool IsPart { get; }

    /// <inheritdoc cref="Scenario.OnDegrees"/>
    internal bool OnDegrees { get; }

    /// <summary>The names of the node attributes.</summary>
    internal IReadOnlyList<string> Attributes { get; }

    /// <summary>Where they were measured: <c>clustering</c>, <c>spectral_gap</c> and <c>low_degree_share</c>.</summary>
    public IReadOnlyDictionary<string, double?> Measures { get; internal set; } = new Dictionary<string, double?>();

    internal FileSummary? File { get; }

    internal List<string> Notes { get; } = [];

    /// <summary>The numbers above, under the names of the JSON fields.</summary>
    internal IEnumerable<KeyValuePair<string, double?>> Values =>
        [
            new("nodes", Law.NodeCount),
            new("links", Links),
            new("mean_degree", Law.MeanDegree),
            new("second_moment", Law.SecondMoment),
            new("max_degree", Law.MaxDegree),
            new("assortativity", Assortativity),
            .. Measures,
        ];

    /// <summary>The table <c>degrees</c>: degree, share.</summary>
    internal ResultTable Degrees =>
        Table.Degrees.Of([Quantity.Fraction], Law.Degrees.Zip(Law.Shares, (degree, share) => new[] { degree, share }));
}

/// <summary>The whole simple graph that a file held, and what was dropped to make it simple.</summary>
internal sealed record FileSummary(string Format, int Nodes, int Links, int Components, long Loops, long Repeats);
