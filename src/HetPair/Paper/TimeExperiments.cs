using HetPair.Analysis.Charts;
using HetPair.Figures.Paper;
using HetPair.Models;
using HetPair.Text;

namespace HetPair.Paper;

/// <summary>The figures of consensus times.</summary>
internal static class TimeExperiments
{
    private const int RandomGraphs = 20;

    // From this mean degree on, networks differ little and the resistance closure is expensive, so it takes fewer.
    private const double AlikeFromMean = 2;
    private const int AlikeGraphs = 4;
    private static readonly double[] MeanDegrees = [1.1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 4, 6];
    private static readonly double[] Exponents = [2.5, 4];
    private static readonly Method[] Theories = [Method.Hmf, Method.Pa, Method.Hpa];

    public static Experiment ErdosRenyi(Measurements measurements)
    {
        int[] sizes = measurements.Effort.RandomGraphSizes;
        double Predict(int size, double mean, Method method) =>
            measurements
                .Solve(Measurements.ErdosRenyi(size, mean), CopyingRule.Direct, method, onDegrees: true)
                .ConsensusTime()
            ?? double.NaN;
        double Resistance(int size, double mean) =>
            Enumerable
                .Range(0, mean < AlikeFromMean ? RandomGraphs : AlikeGraphs)
                .Average(index =>
                    measurements
                        .Solve(
                            Measurements.ErdosRenyi(size, mean),
                            CopyingRule.Direct,
                            Method.HpaResistance,
                            index: index
                        )
                        .ConsensusTime()
                    ?? double.NaN
                );
        Comparison Point(int size, double mean) =>
            measurements.Time(Measurements.ErdosRenyi(size, mean), CopyingRule.Direct, mean, [], RandomGraphs) with
            {
                Theories =
                [
                    .. Theories.Select(method => (method, Predict(size, mean, method))),
                    (Method.HpaResistance, size == sizes[^1] ? Resistance(size, mean) : double.NaN),
                ],
            };

        Comparison[][] bySize = [.. sizes.Select(size => MeanDegrees.Select(mean => Point(size, mean)).ToArray())];
        (Method Method, Datum[] Data)[] curves =
        [
            .. Theories.Select(method =>
                (
                    method,
                    Enumerable
                        .Range(21, 104)
                        .Select(step => step / 20.0)
                        .Select(mean => new Datum(mean, Predict(sizes[^1], mean, method) / sizes[^1]))
                        .ToArray()
                )
            ),
        ];
        var chart = new Chart(
            "Erdős–Rényi networks, direct rule",
            new("mean degree μ", Least: 1, Most: 6.2),
            new("T / N", Least: 0, Most: 4),
            [
                .. curves.Select(curve => MethodTraces.Of(curve.Method, curve.Data)),
                MethodTraces.Of(
                    Method.HpaResistance,
                    bySize[^1].Select(p => new Datum(p.X, p.Theory(Method.HpaResistance) / sizes[^1]))
                ),
                .. sizes.Select(
                    (size, at) =>
                        MethodTraces.Of(
                            Method.Dual,
                            bySize[at].Select(p => new Datum(p.X, p.Truth.Value / size, p.Truth.Error / size))
                        ) with
                        {
                            Label = $"simulation, N = {Numbers.Count(size)}",
                            Shape = Palette.Shape(sizes.Length - 1 - at),
                        }
                ),
            ]
        );
        IEnumerable<IReadOnlyDictionary<string, object?>> curveRows = curves.SelectMany(curve =>
            curve.Data.Select(point => new Dictionary<string, object?>
            {
                ["method"] = curve.Method.Name(),
                ["mean_degree"] = point.X,
                ["time_per_node"] = point.Y,
            })
        );
        Comparison[] largest = bySize[^1];
        return new(
            "figure1",
            "Figure 1: consensus time on Erdős–Rényi networks",
            "The paper's theories use the whole Poisson distribution. hpa-resistance is the mean over the simulated "
                + $"networks of the largest N, or from μ = {Numbers.Exact(AlikeFromMean)} on, "
                + $"over {AlikeGraphs} of them. "
                + $"Each point is {Numbers.Count(measurements.Effort.TimeRuns)} simulated runs, shared among "
                + $"the largest components of {RandomGraphs} networks, and T is divided by all N nodes. "
                + "The claims use the largest N.",
            [chart],
            [.. bySize.SelectMany(points => points).Select(point => point.Row("mean_degree"))],
            [
                Claim.Within(
                    "Figure 1: hpa gives T for μ ≥ 1.5, with nothing singular at μ = 2",
                    Claim.Agreement,
                    largest.Where(p => p.X >= 1.5).Select(p => p.Test(Method.Hpa))
                ),
                Claim.TooHigh(
                    "Figure 1: pa overstates T as μ falls towards 2 (2 < μ ≤ 3)",
                    largest.Where(p => p.X is > 2 and <= 3).Select(p => p.Test(Method.Pa))
                ),
                Claim.Within(
                    "Beyond the paper: hpa-resistance gives figure 1's T for μ ≥ 1.5",
                    Claim.Agreement,
                    largest.Where(p => p.X >= 1.5).Select(p => p.Test(Method.HpaResistance))
                ),
            ]
        )
        {
            Curves = [.. curveRows],
        };
    }

    public static Experiment Reverse(Measurements measurements) =>
        AgainstSize(measurements, CopyingRule.Reverse, "figure5", "Figure 5");

    public static Experiment Link(Measurements measurements) =>
        AgainstSize(measurements, CopyingRule.Link, "link-time", "Not shown in the paper");

    private static Experiment AgainstSize(Measurements measurements, CopyingRule rule, string name, string source)
    {
        Comparison[][] byExponent =
        [
            .. Exponents.Select(gamma =>
                measurements
                    .Effort.TimeSizes.Select(size =>
                        measurements.Time(Measurements.Ucm(size, gamma), rule, size, [Method.Hmf, Method.Hpa])
                    )
                    .ToArray()
            ),
        ];
        Comparison[] all = [.. byExponent.SelectMany(points => points)];
        return new(
            name,
            $"{source}: consensus time of the {rule.Name()} rule",
            $"Each point is {Numbers.Count(measurements.Effort.TimeRuns)} simulated runs on "
                + "one configuration model, and the "
                + "theories use that network's degrees.",
            [
                .. Exponents.Zip(byExponent, (gamma, points) =>
                    Comparison.Values(
                        $"{rule.Name()} rule, γ = {Numbers.Exact(gamma)}",
                        new("N", IsLog: true),
                        new("T", IsLog: true),
                        points
                    )
                ),
            ],
            [.. all.Select(point => point.Row("nodes"))],
            [
                Claim.Within(
                    $"{source}: hpa gives the {rule.Name()} rule's T for N ≥ 1,000",
                    Claim.Agreement,
                    all.Where(p => p.X >= 1000).Select(p => p.Test(Method.Hpa))
                ),
            ]
        );
    }
}
