using HetPair.Analysis.Quantities;

namespace HetPair.Analysis.Problems;

/// <summary>Who decides the consensus. The influence is exact, and so the same for every method.</summary>
internal static class InfluenceTables
{
    /// <summary>Adds the tables by node and by group that were asked for, with any <paramref name="lags"/>.</summary>
    public static MethodResult Add(MethodResult result, Scenario scenario, IReadOnlyList<double>? lags = null)
    {
        double[]? sums = scenario.Groups?.Sums(node => scenario.Influence[node]);
        NodeTables.AddGroups(result, scenario, Quantity.Influence, (group, _) => new(sums![group], 0));
        if (!scenario.Question.ByNode)
        {
            return result;
        }

        (Quantity, Func<int, double>) influence = (Quantity.Influence, node => scenario.Influence[node]);
        return result.Set(
            lags is [_, ..]
                ? NodeTables.ByNode(scenario, influence, (Quantity.Lag, node => lags[node]))
                : NodeTables.ByNode(scenario, influence)
        );
    }
}
