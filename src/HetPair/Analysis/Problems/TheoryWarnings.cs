using System.Runtime.CompilerServices;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Networks.Measures;
using HetPair.Text;

namespace HetPair.Analysis.Problems;

/// <summary>
/// What in a network makes mean-field and pair theories fail, for every command. docs/trust.md has the measurements
/// behind the thresholds.
/// </summary>
internal static class TheoryWarnings
{
    private const double HighClustering = 0.4;
    private const double SmallGap = 0.06;
    private const double ManyLowDegrees = 0.5;
    private const double ManySquares = 0.25;
    private const double DominantHub = 0.15;
    private const double Localized = 1.25;
    private const double SmallGiant = 0.95;

    private const double ManyNodes = 1e5;

    // Small or dense networks have many squares by chance, and are no worse for it.
    private const int FewestLatticeNodes = 50;
    private const int HighestLatticeDegree = 12;

    // The tasks of a study ask about one network many times.
    private static readonly ConditionalWeakTable<Network, Structure> Structures = [];

    /// <summary>Adds a note for the theories that no simulation or exact solution has judged.</summary>
    public static void Warn(IReadOnlyList<MethodResult> results, Scenario scenario)
    {
        MethodResult[] theories = [.. results.Where(result => result.Declaration.IsTheory)];
        MethodResult[] affected = [.. theories.Where(theory => theory.Declaration.AssumesRandomLinks)];
        if (affected.Length == 0 || scenario.IsJudged || Signs(scenario) is not [_, ..] signs)
        {
            return;
        }

        string subject =
            affected.Length == theories.Length
                ? "These theories"
                : $"The results of {Names.Join(affected.Select(theory => theory.Declaration.Name))}";
        string network = scenario.OnDegrees ? "a network with these degrees" : "the network";
        string advice = theories.Length == results.Count ? Advice(scenario.Question.Goal) : "";
        scenario.Notes.Add($"{subject} may be far off, since {network} has {Names.Join(signs)}.{advice}");
    }

    /// <summary>A sentence on why every theory has failed.</summary>
    public static string Explain(Scenario scenario) =>
        scenario.Question.IsVoterModel && (scenario.Network.IsDirected || scenario.Start.HasZealots)
            ? "Mean field ignores that neighbours tend to agree, which matters most on a sparse network."
        : Signs(scenario) is [_, ..] found ? $"The network has {Names.Join(found)}, which can explain this."
        : "Clustering, mixing and low degrees do not stand "
            + $"out{(scenario.NodeCount < 1000 ? ", but the theories assume a large network" : "")}.";

    /// <summary>
    /// Measures the network, keeps the numbers for the answer, and describes those that are past their threshold.
    /// </summary>
    public static IReadOnlyList<string> Signs(Scenario scenario)
    {
        if (scenario.NetworkIfDrawn is { IsDirected: true })
        {
            return SignsWithDirection(scenario);
        }

        DegreeLaw law = scenario.Law;
        double low = LowDegreeFraction(law);
        string?[] signs =
        [
            .. DegreesSuffice(scenario) ? [GiantComponentSign(law)] : SignsOfLinks(scenario, low),
            low > ManyLowDegrees ? $"many nodes of degree 1 or 2 ({Numbers.Percent(low)})" : null,
            HubSign(scenario),
            scenario.Question.IsVoterModel ? null : LocalizationSign(scenario),
        ];
        return [.. signs.OfType<string>()];
    }

    private static double LowDegreeFraction(DegreeLaw law) =>
        law.Degrees.Zip(law.Shares).Where(entry => entry.First is 1 or 2).Sum(entry => entry.Second);

    // Loops and bottlenecks are those of the links without their directions.
    private static string[] SignsWithDirection(Scenario scenario)
    {
        double low = LowDegreeFraction(scenario.Network.InDegreeLaw());
        string?[] signs =
        [
            .. SignsOf(StructureOf(scenario)),
            low > ManyLowDegrees ? $"many nodes that only 1 or 2 others influence ({Numbers.Percent(low)})" : null,
        ];
        return [.. signs.OfType<string>()];
    }

    // Measuring a large network takes seconds, and one that was linked at random and has no chains needs none.
    private static bool DegreesSuffice(Scenario scenario) =>
        scenario.OnDegrees
        || scenario.Question
            is { Goal: not Goal.Info, Network.Spec.Law: { NodeCount: > ManyNodes, Degrees: [> 2, ..] } };

    private static string Advice(Goal goal) =>
        goal == Goal.Predict ? " Check them with compare." : " Check them by adding a simulation to --method.";

    private static string?[] SignsOfLinks(Scenario scenario, double low)
    {
        Structure found = StructureOf(scenario);
        scenario.Measures = new OrderedDictionary<string, double?>
        {
            ["clustering"] = found.Clustering,
            ["spectral_gap"] = found.Settled ? found.Gap : null,
            ["low_degree_share"] = low,
        };
        if (!found.Settled && scenario.Question.Goal == Goal.Info)
        {
            scenario.Notes.Add(
                $"The spectral gap did not settle within its work limit. It is at most {found.GapText}."
            );
        }

        return SignsOf(found);
    }

    private static string?[] SignsOf(Structure found) =>
        [
            found.Clustering > HighClustering
                ? $"high clustering ({Numbers.Format(found.Clustering, digits: 2)})"
                : null,
            found.Squares > ManySquares ? "the many short loops of a lattice" : null,
            found.Gap < SmallGap
                ? $"slow mixing (spectral gap {(found.Settled ? "" : "at most ")}{found.GapText})"
                : null,
        ];

    private static Structure StructureOf(Scenario scenario)
    {
        Structure Measure(Network network)
        {
            network = network.IsDirected
                ? Network.FromLinks(network.Links().Select(link => (link.From, link.To)))
                : network;

            // Only info is asked for the gap itself. A warning needs to know no more than that it is not small.
            double enough = scenario.Question.Goal == Goal.Info ? double.PositiveInfinity : 2 * SmallGap;
            (double gap, bool settled) = SpectralGap.Of(network, enough, scenario.Sampling.Cancellation);
            bool isSparse =
                network.NodeCount >= FewestLatticeNodes && network.DegreeLaw().MaxDegree <= HighestLatticeDegree;
            return new(Clustering.Mean(network), isSparse ? Clustering.Squares(network) : 0, gap, settled);
        }

        return scenario.Question.Goal == Goal.Info
            ? Measure(scenario.Network)
            : Structures.GetValue(scenario.Network, Measure);
    }

    private static string? GiantComponentSign(DegreeLaw law) =>
        GiantComponent.Fraction(law) switch
        {
            0 => "no giant component",
            < SmallGiant and double giant => $"only {Numbers.Percent(giant)} of its nodes in the giant component "
                + "(the theories count all)",
            _ => null,
        };

    // Beyond the structural cutoff √(2L), hubs cannot be linked at random. Under the reverse rule that matters at once.
    private static string? HubSign(Scenario scenario)
    {
        DegreeLaw law = scenario.Law;
        double ends = law.NodeCount * law.MeanDegree;
        bool isReverse = scenario.Question.IsVoterModel && scenario.Rule == CopyingRule.Reverse;
        if (law.MaxDegree <= Math.Sqrt(ends) || !(isReverse || law.MaxDegree > DominantHub * ends))
        {
            return null;
        }

        return $"hubs too large to be linked at random (degree {Numbers.Count(law.MaxDegree)}, against a structural "
            + $"cutoff of {Numbers.Count(Math.Round(Math.Sqrt(ends)))})";
    }

    // Where links are random, λ₁ is about ⟨k²⟩/⟨k⟩. A hub alone gives it at least the root of its degree.
    private static string? LocalizationSign(Scenario scenario)
    {
        DegreeLaw law = scenario.Law;
        double random = law.SecondMoment / law.MeanDegree;
        double radius = DegreesSuffice(scenario)
            ? Math.Sqrt(HighestLikelyDegree(law))
            : SpectralRadius.AtLeast(scenario.Network, scenario.Sampling.Cancellation);
        return radius > Localized * random
            ? "a hub or dense core that can stay active on its own, far below the theories' threshold (largest "
                + $"eigenvalue at least {Numbers.Format(radius, digits: 3)}, against "
                + $"{Numbers.Format(random, digits: 3)} "
                + "for random links)"
            : null;
    }

    // The highest degree that at least one node is expected to reach.
    private static int HighestLikelyDegree(DegreeLaw law)
    {
        int c = law.Degrees.Count - 1;
        for (
            double nodes = law.NodeCount * law.Shares[c];
            nodes < 0.999 && c > 0;
            nodes += law.NodeCount * law.Shares[c]
        )
        {
            c--;
        }

        return law.Degrees[c];
    }

    private sealed record Structure(double Clustering, double Squares, double Gap, bool Settled)
    {
        public string GapText => Numbers.Format(Gap, digits: 2);
    }
}
