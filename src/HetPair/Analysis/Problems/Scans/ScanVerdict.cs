using HetPair.Analysis.Quantities;
using HetPair.Text;

namespace HetPair.Analysis.Problems.Scans;

/// <summary>The sentences that end a scan: where each method puts the transition, and which theory is right.</summary>
internal static class ScanVerdict
{
    /// <param name="results">The results of the scan.</param>
    /// <param name="scenario">What was asked.</param>
    /// <param name="point">What the model's transition is called.</param>
    /// <param name="peaking">The quantity whose peak marks it in simulation.</param>
    public static string Of(IReadOnlyList<MethodResult> results, Scenario scenario, string point, Quantity peaking)
    {
        (string name, double low, double high) = scenario.Question.Over!;
        string range = $"between {Numbers.Format(low)} and {Numbers.Format(high)}";
        MethodResult[] theories = [.. results.Where(result => result.Declaration.IsTheory)];
        MethodResult? simulation = results.FirstOrDefault(result => result.Declaration.IsSimulation);
        List<string?> sentences =
        [
            theories.Length > 0
                ? Predicted(theories, $"{point} is at {name}", $"No theory finds a {point} {range}.")
                : null,
        ];
        if (simulation?.EstimateOf(Quantity.CriticalPoint) is { } found)
        {
            sentences.Add(
                $"In simulation the {peaking.Head} peaks at {name} = {found}, which is the {point} of this finite "
                    + "network and moves with its size."
            );
            sentences.Add(
                theories.Length > 0
                    ? Verdict.Against(simulation, results, [new(Quantity.CriticalPoint, $"the {point}")], scenario)
                    : null
            );
        }
        else if (simulation?[Quantity.HysteresisLow] is { } first)
        {
            sentences.Add(
                $"In simulation the two starts lead to different states for {name} from {Numbers.Format(first)} to "
                    + $"{Numbers.Format(simulation[Quantity.HysteresisHigh]!.Value)}, so there is "
                    + $"hysteresis and no single {point}."
            );
        }
        else if (simulation is not null)
        {
            sentences.Add($"Simulation gives no {point} {range}, and its note says why.");
        }
        else
        {
            sentences.Add("No simulation has checked this: add forward to --method.");
        }

        return string.Join(' ', sentences.OfType<string>());
    }

    public static string NoPeak(Quantity peaking) =>
        $"There is no clear peak of the {peaking.Head} in this range. Try a wider range, or more --points.";

    public static string TooFewPoints(Quantity peaking) =>
        $"Finding the peak of the {peaking.Head} needs at least 3 values. Ask for more --points.";

    public static string Stopped(Quantity peaking) =>
        $"The scan was stopped before the peak of the {peaking.Head} was found.";

    private static string Predicted(MethodResult[] theories, string subject, string otherwise)
    {
        string[] points =
        [
            .. theories
                .Where(theory => theory[Quantity.CriticalPoint] is not null)
                .Select(theory =>
                    $"{Numbers.Format(theory[Quantity.CriticalPoint]!.Value, 4)} by {theory.Method.Name()}"
                ),
        ];
        return points.Length > 0 ? $"The {subject} = {Names.Join(points)}." : otherwise;
    }
}
