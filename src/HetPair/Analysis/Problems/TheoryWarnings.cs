using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Text;

namespace HetPair.Analysis.Problems;

/// <summary>
/// What in a network makes pair approximations fail. docs/trust.md has the measurements behind the thresholds.
/// </summary>
internal static class TheoryWarnings
{
    private const double HighClustering = 0.4;
    private const double SmallGap = 0.06;
    private const double ManyLowDegrees = 0.5;

    /// <summary>Adds a note for theories that nothing has checked.</summary>
    public static void Warn(Scenario scenario)
    {
        if (Measure(scenario) is [_, ..] found)
        {
            string fix = scenario.Question.Goal == Goal.Predict ? " Check them with compare." : "";
            scenario.Notes.Add($"These theories may be far off, since the network has {Names.Join(found)}.{fix}");
        }
    }

    /// <summary>A sentence on why every theory has failed.</summary>
    public static string Explain(Scenario scenario) =>
        Measure(scenario) is [_, ..] found
            ? $"The network has {Names.Join(found)}, which can explain this."
            : "Clustering, mixing and low degrees do not stand "
                + $"out{(scenario.Law.NodeCount < 1000 ? ", but the theories assume a large network" : "")}.";

    /// <summary>
    /// Measures the network, keeps the numbers for the answer, and describes those that are past their threshold.
    /// </summary>
    public static IReadOnlyList<string> Measure(Scenario scenario)
    {
        Network network = scenario.Network;
        double clustering = Clustering.Mean(network);
        (double gap, bool settled) = SpectralGap.Of(network, scenario.Sampling.Cancellation);
        double low = scenario
            .Law.Degrees.Zip(scenario.Law.Shares)
            .Where(entry => entry.First <= 2)
            .Sum(entry => entry.Second);
        scenario.Measures = new OrderedDictionary<string, double?>
        {
            ["clustering"] = clustering,
            ["spectral_gap"] = settled ? gap : null,
            ["low_degree_share"] = low,
        };
        if (!settled)
        {
            scenario.Notes.Add(
                "The spectral gap did not settle within its work limit. "
                    + $"It is at most {Numbers.Format(gap, digits: 2)}."
            );
        }

        (bool Present, string Words)[] all =
        [
            (clustering > HighClustering, $"high clustering ({Numbers.Format(clustering, digits: 2)})"),
            (
                gap < SmallGap,
                $"slow mixing (spectral gap {(settled ? "" : "at most ")}{Numbers.Format(gap, digits: 2)})"
            ),
            (low > ManyLowDegrees, $"many nodes of degree 1 or 2 ({Numbers.Percent(low)})"),
        ];
        return [.. all.Where(obstacle => obstacle.Present).Select(obstacle => obstacle.Words)];
    }
}
