using HetPair.Analysis.Quantities;
using HetPair.Networks;
using HetPair.Networks.Measures;

namespace HetPair.Analysis.Problems;

/// <summary>The tables whose rows are nodes or groups of nodes.</summary>
internal static class NodeTables
{
    /// <summary>
    /// The table <c>by_node</c>: each node's label and degree, and then these columns. The first of them ranks the
    /// nodes where only a few are shown.
    /// </summary>
    public static ResultTable ByNode(Scenario scenario, params (Quantity Quantity, Func<int, double> OfNode)[] columns)
    {
        Network network = scenario.Network,
            outward = network.Transpose();
        (Quantity Quantity, Func<int, double> OfNode)[] degrees = network.IsDirected
            ?
            [
                (Quantity.Degree, node => network.Degree(node) + outward.Degree(node) - network.MutualNeighbours(node)),
                (Quantity.InDegree, node => network.Degree(node)),
                (Quantity.OutDegree, node => outward.Degree(node)),
            ]
            : [(Quantity.Degree, node => network.Degree(node))];
        (Quantity Quantity, Func<int, double> OfNode)[] all = [.. degrees, .. columns];
        Table table = Table.ByNode with { Keys = [Labels(network)], RankedBy = columns[0].Quantity };
        return table.Of(
            [.. all.Select(column => column.Quantity)],
            Enumerable
                .Range(0, network.NodeCount)
                .Select(node => (double[])[node, .. all.Select(column => column.OfNode(node))])
        );
    }

    /// <summary>The table <c>by_node</c> of one sampled quantity.</summary>
    public static ResultTable ByNode(Scenario scenario, Quantity sampled, IReadOnlyList<Estimate> byNode) =>
        ByNode(scenario, (sampled, node => byNode[node].Value), (sampled.Error, node => byNode[node].Error));

    /// <summary>The column of a network's labels, whose cells hold the nodes' numbers.</summary>
    public static Quantity Labels(Network network) => Quantity.Node with { TextOf = network.Label };

    /// <summary>
    /// Adds the table <c>by_group</c> of one quantity, if there are groups. It has a row for each group and each of the
    /// <paramref name="times"/>, or without times, one for each group.
    /// </summary>
    public static MethodResult AddGroups(
        MethodResult result,
        Scenario scenario,
        Quantity quantity,
        Func<int, int, Estimate> ofGroupAt,
        double[]? times = null
    )
    {
        if (scenario.Groups is not { } groups)
        {
            return result;
        }

        // Drawn networks are averaged row by row, so a group keeps its number even where another group is missing.
        List<string> names =
        [
            .. (scenario.Question.Networks > 1 ? scenario.GroupsOf(scenario.WholeNetwork) : groups).Names,
        ];
        Quantity key = Quantity.Group with { TextOf = group => names[group] };
        bool hasErrors = result.Declaration.IsSimulation;
        double[] Row(int group, int at) =>
            [
                names.IndexOf(groups.Names[group]),
                .. times is null ? [] : new[] { times[at] },
                groups.Sizes[group],
                ofGroupAt(group, at).Value,
                .. hasErrors ? new[] { ofGroupAt(group, at).Error } : [],
            ];
        Table table = Table.ByGroup with { Keys = times is null ? [key] : [key, Quantity.Time] };
        return result.Set(
            table.Of(
                hasErrors ? [Quantity.Nodes, quantity, quantity.Error] : [Quantity.Nodes, quantity],
                Enumerable.Range(0, groups.Names.Count).SelectMany(_ => Enumerable.Range(0, times?.Length ?? 1), Row)
            )
        );
    }

    /// <summary>Adds the table <c>by_group</c> from values by node that were not sampled, if there are any.</summary>
    public static void AddGroupMeans(
        MethodResult result,
        Scenario scenario,
        Quantity quantity,
        IReadOnlyList<double> byNode
    )
    {
        if (byNode.Count > 0 && scenario.Groups?.Means(byNode) is { } means)
        {
            AddGroups(result, scenario, quantity, (group, _) => new(means[group], 0));
        }
    }

    /// <summary>
    /// Adds what was asked for of the tables by node and by group, from each node's probability to be up.
    /// </summary>
    public static MethodResult AddUp(MethodResult result, Scenario scenario, IReadOnlyList<double> up)
    {
        AddGroupMeans(result, scenario, Quantity.Up, up);
        return scenario.Question.ByNode ? result.Set(ByNode(scenario, (Quantity.NodeUp, node => up[node]))) : result;
    }

    /// <summary>Those of the tables by node, group and run that a question asks for.</summary>
    public static IEnumerable<Table?> Asked(Question question) =>
        [
            question.ByNode ? Table.ByNode : null,
            question.GroupBy is null ? null : Table.ByGroup,
            question.ByRun ? Table.ByRun : null,
            question.Snapshots is null ? null : Table.Snapshots,
        ];
}
