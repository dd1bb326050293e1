using HetPair.Analysis;
using HetPair.Analysis.Output;
using HetPair.Analysis.Quantities;
using HetPair.Text;

namespace HetPair.Figures.Pages;

/// <summary>A sentence for each method, column and measure of the network that a report shows.</summary>
internal static class Glossary
{
    private static readonly Dictionary<string, string> NetworkMeasures = new()
    {
        ["nodes"] = "The number of nodes that the model runs on.",
        ["links"] = "The number of links between them.",
        ["mean_degree"] = "The mean number of links of a node, which is called its degree.",
        ["second_moment"] = "The mean squared degree, which hubs make large.",
        ["max_degree"] = "The degree of the largest hub.",
        ["assortativity"] = "Above 0 if linked nodes have similar degrees, and below 0 if hubs link to small nodes.",
        ["clustering"] = "How often two neighbours of a node are linked to each other.",
        ["spectral_gap"] = "How fast a random walk spreads. A value near 0 means a bottleneck or long distances.",
        ["low_degree_share"] = "The fraction of nodes with one or two links.",
        ["max_out_degree"] = "The most nodes that one node influences.",
        ["reciprocity"] = "The fraction of links that have a link in the other direction.",
        ["uninfluenced_nodes"] = "The number of nodes that no link leads to.",
        ["strong_components"] = "The number of parts within which every node can reach every other.",
        ["largest_strong_component"] = "The number of nodes in the largest of these parts.",
    };

    public static void Add(HtmlPage page, Answer answer)
    {
        IEnumerable<Quantity> inExcerpts = new[] { Table.ByGroup, Table.ByNode }.SelectMany(table =>
            Excerpts.Best(answer, table)?[table]!.Quantities ?? []
        );
        string[] shared = [.. AnswerTables.SharedFacts(answer).Select(fact => fact.Key)];
        page.Heading("How to read this");
        page.Definitions(
            "Methods",
            answer
                .Results.Select(result => result.Declaration)
                .Select(method => (method.Name, $"{Names.Capitalized(method.Title)}. {method.Summary}"))
        );
        page.Definitions(
            "Columns",
            answer
                .Results.SelectMany(result => result.Quantities)
                .Concat(inExcerpts)
                .Where(column => !column.IsError && !shared.Contains(column.Name))
                .Select(column => column.For(answer.Question))
                .DistinctBy(column => column.Head)
                .Select(column => (column.Head, column.Definition))
                .Append(("none", "In place of a number: the method has no value here."))
        );
    }

    /// <summary>The measures of the network, a row each.</summary>
    public static string[][] Network(Answer answer) =>
        [
            ["measure", "value", "what it is"],
            .. from measure in answer.Network.Values
            where measure.Value is not null
            select new[]
            {
                measure.Key.Replace('_', ' '),
                Numbers.Format(measure.Value!.Value),
                NetworkMeasures.GetValueOrDefault(measure.Key, ""),
            },
        ];
}
