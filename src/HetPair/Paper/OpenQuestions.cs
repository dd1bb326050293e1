using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Figures.Paper;
using HetPair.Models;
using HetPair.Text;

namespace HetPair.Paper;

/// <summary>The two questions that the paper leaves open.</summary>
internal static class OpenQuestions
{
    private static readonly CopyingRule[] Rules = Enum.GetValues<CopyingRule>();
    private static readonly Method[] Closures =
    [
        Method.Hpa,
        Method.HpaCorrelated,
        Method.HpaLinks,
        Method.HpaResistance,
    ];
    private static readonly double[] SparseMeans = [1.5, 2, 3, 4, 6];
    private static readonly double[] Assortativities = [-0.2, -0.1, 0, 0.2, 0.4];

    public static Experiment Residual(Measurements measurements)
    {
        int[] sizes = measurements.Effort.PlateauSizes;
        Comparison[] scaleFree =
        [
            .. sizes.SelectMany(size =>
                Rules.Select(rule => measurements.Plateau(Measurements.Ucm(size, 2.5), rule, size, Closures))
            ),
        ];
        Comparison[] regular =
        [
            .. sizes.Select(size =>
                measurements.Plateau(
                    FormattableString.Invariant($"regular:n={size},k=4"),
                    CopyingRule.Direct,
                    size,
                    Closures
                )
            ),
        ];
        Comparison[] all = [.. scaleFree.OrderBy(point => point.Rule), .. regular];
        Scale nodes = new("N", IsLog: true);
        return new(
            "residual",
            "Open question 1: where the residual error comes from",
            "Sampling is the ± of each entry. Finite size is whatever changes as N grows. "
                + "The step from hpa to hpa-links is the "
                + "cost of knowing only the degrees, and what hpa-links still misses at the largest N is the "
                + "error of the closure itself. "
                + "hpa-resistance closes the equations another way, and is solved up to "
                + $"N = {Numbers.Count(Measurements.MostResistanceNodes)}. "
                + "The regular network is a control: there the closure is exact as N grows without bound.",
            [
                .. Rules.Select(rule =>
                    Comparison.Deviations(
                        $"Plateau, γ = 2.5, {rule.Name()} rule",
                        nodes,
                        [.. scaleFree.Where(p => p.Rule == rule)]
                    )
                ),
                Comparison.Deviations("Plateau, every degree 4", nodes, regular),
            ],
            [.. all.Select(point => point.Row("nodes"))],
            [
                Claim.Within(
                    "Conclusions: hpa misses the plateau by about 1% at most (γ = 2.5, largest N, every rule)",
                    Claim.AboutOnePercent,
                    scaleFree.Where(p => p.X == sizes[^1]).Select(p => p.Test(Method.Hpa))
                ),
                Claim.Within(
                    "Beyond the paper: hpa-resistance misses the plateau by about 1% at most (γ = 2.5, every rule)",
                    Claim.AboutOnePercent,
                    scaleFree
                        .Where(p => p.X <= Measurements.MostResistanceNodes)
                        .Select(p => p.Test(Method.HpaResistance))
                ),
            ]
        )
        {
            Findings = Findings(all),
        };
    }

    public static Experiment Sparse(Measurements measurements)
    {
        int[] sizes = measurements.Effort.SparseSizes;
        double Precision(double mean) => measurements.Effort.SparsePrecision * Math.Pow(SparseMeans[0] / mean, 1.5);
        Comparison[][] bySize =
        [
            .. sizes.Select(size =>
                SparseMeans
                    .Select(mean =>
                        measurements.Plateau(
                            Measurements.ErdosRenyi(size, mean),
                            CopyingRule.Direct,
                            mean,
                            Closures,
                            Precision(mean)
                        )
                    )
                    .ToArray()
            ),
        ];
        Comparison[] all = [.. bySize.SelectMany(points => points).OrderBy(point => point.X)];
        return new(
            "sparse",
            "Open question 1: sparse Erdős–Rényi networks",
            "The direct rule's plateau on the largest component. "
                + "Unlike in figure 1, every theory is given that component, not the Poisson distribution.",
            [
                .. sizes.Zip(bySize, (size, points) =>
                    Comparison.Deviations($"Plateau, N = {Numbers.Count(size)}", new("mean degree μ"), points)
                ),
            ],
            [.. all.Select(point => point.Row("mean_degree"))],
            [
                Claim.Within(
                    "Conclusions: hpa misses the plateau by about 1% at most (Erdős–Rényi, μ from 1.5 to 6, largest N)",
                    Claim.AboutOnePercent,
                    bySize[^1].Select(p => p.Test(Method.Hpa))
                ),
                Claim.Within(
                    "Beyond the paper: hpa-resistance gives that plateau (Erdős–Rényi, μ from 1.5 to 6, largest N)",
                    Claim.Agreement,
                    bySize[^1].Select(p => p.Test(Method.HpaResistance))
                ),
            ]
        )
        {
            Findings = Findings(all),
        };
    }

    public static Experiment Correlated(Measurements measurements)
    {
        List<Comparison> points = [];
        foreach (double target in Assortativities)
        {
            string spec =
                $"{Measurements.Ucm(measurements.Effort.CorrelatedSize, 2.5)},assortativity={Numbers.Exact(target)}";
            double reached = measurements.Draw(spec).DegreeMixing().Assortativity ?? double.NaN;
            points.AddRange(
                Rules.SelectMany(rule =>
                    new[]
                    {
                        measurements.Plateau(spec, rule, reached, Closures),
                        measurements.Time(spec, rule, reached, Closures),
                    }
                )
            );
        }

        static string Title(Measure measure) => measure == Measure.Plateau ? "Plateau" : "Consensus time";
        Comparison[] all = [.. points.OrderByDescending(point => point.Measure).ThenBy(point => point.Rule)];
        return new(
            "correlated",
            "Open question 2: networks with degree correlations",
            "One degree sequence is rewired to each assortativity, so hpa, which knows only the degrees, "
                + "predicts the same for all of them.",
            [
                .. all.GroupBy(
                    point => (point.Measure, point.Rule),
                    (key, same) =>
                        Comparison.Deviations(
                            $"{Title(key.Measure)}, {key.Rule.Name()} rule",
                            new("assortativity"),
                            [.. same]
                        )
                ),
            ],
            [.. all.Select(point => point.Row("assortativity"))],
            [
                .. all.GroupBy(
                    point => point.Measure,
                    (measure, same) =>
                        Claim.Within(
                            $"Open in the paper: hpa-correlated gives the {Title(measure).ToLowerInvariant()} "
                                + "at every assortativity, for every rule",
                            Claim.Agreement,
                            same.Select(p => p.Test(Method.HpaCorrelated))
                        )
                ),
                Claim.Within(
                    "Beyond the paper: hpa-resistance gives ρ and T at every assortativity, for every rule",
                    Claim.Agreement,
                    all.Select(p => p.Test(Method.HpaResistance))
                ),
            ]
        )
        {
            Findings = Findings(all),
        };
    }

    private static string[][] Findings(IEnumerable<Comparison> points) =>
        [
            ["network", "rule", "dual", .. Closures.Select(method => method.Name())],
            .. points.Select(
                string[] (point) =>
                    [
                        point.Spec,
                        point.Rule.Name(),
                        double.IsNaN(point.Truth.Value)
                            ? "none"
                            : $"{(point.Measure == Measure.Plateau ? "ρ" : "T")} = {point.Truth}",
                        .. Closures
                            .Select(point.Deviation)
                            .Select(deviation => TextGrid.Deviation(deviation.Value, deviation.Error)),
                    ]
            ),
        ];
}
