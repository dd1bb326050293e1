using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Text;

namespace HetPair.Analysis;

/// <summary>
/// What in a network makes pair theories fail. docs/trust.md has the measurements behind the thresholds.
/// </summary>
internal static class Obstacles
{
    private const double HighClustering = 0.4;
    private const double SmallGap = 0.06;
    private const double ManyLowDegrees = 0.5;

    /// <summary>Adds a note for theories that nothing has checked.</summary>
    public static void Warn(Setting setting)
    {
        if (Measure(setting) is [_, ..] found)
        {
            string mend = setting.Question.Goal == Goal.Predict ? " Check them with compare." : "";
            setting.Notes.Add(
                $"These theories may be far off, since the network has {string.Join(", ", found)}.{mend}"
            );
        }
    }

    /// <summary>A sentence on why every theory has failed.</summary>
    public static string Explain(Setting setting) =>
        Measure(setting) is [_, ..] found
            ? $"What can explain this: {string.Join("; ", found)}."
            : "Clustering, mixing and low degrees do not stand "
                + $"out{(setting.Law.NodeCount < 1000 ? ", but the theories assume a large network" : "")}.";

    /// <summary>
    /// Measures the network, keeps the numbers for the answer, and describes those that are past their threshold.
    /// </summary>
    public static IReadOnlyList<string> Measure(Setting setting)
    {
        Network network = setting.Network;
        double clustering = Clustering.Mean(network);
        (double gap, bool settled) = SpectralGap.Of(network, setting.Sampling.Cancellation);
        double low = setting
            .Law.Degrees.Zip(setting.Law.Shares)
            .Where(entry => entry.First <= 2)
            .Sum(entry => entry.Second);
        setting.Measures = new OrderedDictionary<string, double?>
        {
            ["clustering"] = clustering,
            ["spectral_gap"] = settled ? gap : null,
            ["low_degree_share"] = low,
        };
        if (!settled)
        {
            setting.Notes.Add(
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
