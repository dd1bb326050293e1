using HetPair.Analysis.Charts;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Paper;
using HetPair.Models;
using HetPair.Networks;
using HetPair.Text;

namespace HetPair.Paper;

/// <summary>The figures of ρ_k against k.</summary>
internal static class DegreeExperiments
{
    private const int BinsAnOctave = 3;

    public static Experiment Reverse(Measurements measurements) =>
        ByDegree(measurements, CopyingRule.Reverse, "figure3", "Figure 3");

    public static Experiment Direct(Measurements measurements) =>
        ByDegree(measurements, CopyingRule.Direct, "figure4", "Figure 4");

    public static Experiment Link(Measurements measurements) =>
        ByDegree(measurements, CopyingRule.Link, "link-by-degree", "Not shown in the paper");

    /// <summary>Means over bins of equal width in ln k, in which each degree counts by its links.</summary>
    private static Datum[] Bin(IEnumerable<Datum> byDegree, DegreeLaw law, double sharedError = 0) =>
        [
            .. byDegree
                .GroupBy(point => (int)(BinsAnOctave * Math.Log2(point.X / law.Degrees[0])))
                .Select(bin =>
                {
                    double Weight(Datum point) => law.EndShare(law.ClassOf((int)point.X));
                    double total = bin.Sum(Weight);
                    double mean = bin.Sum(p => Weight(p) * p.Y) / total,
                        own = Math.Sqrt(bin.Sum(p => Math.Pow(Weight(p) * p.Error, 2))) / total;
                    return new Datum(
                        bin.Sum(p => Weight(p) * p.X) / total,
                        mean,
                        double.Hypot(own, sharedError * mean)
                    );
                }),
        ];

    private static Experiment ByDegree(Measurements measurements, CopyingRule rule, string name, string source)
    {
        int size = measurements.Effort.PlateauSizes[^1];
        string spec = Measurements.Ucm(size, 2.5);
        DegreeLaw law = measurements.Draw(spec).DegreeLaw();
        Comparison whole = measurements.Plateau(spec, rule, size, []);
        Datum[] sampled =
        [
            .. MethodTraces
                .Data(whole.Simulated, Table.ByDegree, Quantity.Rho)
                .Where(p => double.IsFinite(p.Y + p.Error)),
        ];
        Datum[] Theory(Method method) =>
            [.. measurements.Solve(spec, rule, method).ByDegree().Select(entry => new Datum(entry.Degree, entry.Rho))];
        Datum[] Alike(Datum[] theory) =>
            Bin(theory.IntersectBy(sampled.Select(point => point.X), point => point.X), law);
        Datum[] homogeneous = Theory(Method.Pa),
            heterogeneous = Theory(Method.Hpa);

        // All degrees share one denominator, whose error pooling does not shrink. The error of ρ itself bounds it.
        Datum[] dual = Bin(sampled, law, whole.Truth.RelativeError);
        (Datum Dual, Datum Pa, Datum Hpa)[] bins = [.. dual.Zip(Alike(homogeneous), Alike(heterogeneous))];
        (string, Estimate) Test(Datum theory, Datum truth) =>
            (
                $"{spec} {rule.Name()}, k = {Numbers.Format(truth.X, digits: 3)}",
                new Estimate(truth.Y, truth.Error).DeviationOf(theory.Y)
            );

        return new(
            name,
            $"{source}: ρ_k for the {rule.Name()} rule",
            $"Simulation by coalescing random walks on {spec}. Degrees are pooled in {BinsAnOctave} "
                + "bins an octave, and the claims pool the "
                + "theory alike.",
            [
                new(
                    $"{rule.Name()} rule, γ = 2.5, N = {Numbers.Count(size)}",
                    new("degree k", IsLog: true),
                    new("ρ_{k} at m = 0"),
                    [
                        MethodTraces.Of(Method.Pa, homogeneous),
                        MethodTraces.Of(Method.Hpa, heterogeneous),
                        MethodTraces.Of(Method.Dual, dual),
                    ]
                ),
            ],
            [
                .. bins.Select(bin => new Dictionary<string, object?>
                {
                    ["network"] = spec,
                    ["rule"] = rule.Name(),
                    ["degree"] = bin.Dual.X,
                    ["dual"] = bin.Dual.Y,
                    ["dual_error"] = bin.Dual.Error,
                    ["pa"] = bin.Pa.Y,
                    ["hpa"] = bin.Hpa.Y,
                }),
            ],
            [
                Claim.Within(
                    $"{source}: hpa gives the {rule.Name()} rule's ρ_k at every degree",
                    Claim.Agreement,
                    bins.Select(bin => Test(bin.Hpa, bin.Dual))
                ),
                .. rule == CopyingRule.Link
                    ? Array.Empty<Claim>()
                    :
                    [
                        Claim.TooHigh(
                            $"{source}: ρ_k depends on k, so that pa overstates it at the lowest degree",
                            bins.Take(1).Select(bin => Test(bin.Pa, bin.Dual))
                        ),
                    ],
            ]
        );
    }
}
