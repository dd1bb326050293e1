using HetPair.Analysis.Charts;
using HetPair.Figures.Paper;
using HetPair.Models;
using HetPair.Text;

namespace HetPair.Paper;

/// <summary>The figures of the plateau against the size and against the magnetization.</summary>
internal static class PlateauExperiments
{
    private static readonly double[] Exponents = [2.5, 4, 8];

    public static Experiment Reverse(Measurements measurements)
    {
        (Experiment part, Comparison[][] byExponent) = AgainstSize(
            measurements,
            CopyingRule.Reverse,
            "figure2",
            "Figure 2"
        );
        return part with
        {
            Claims =
            [
                .. part.Claims,
                Claim.TooHigh(
                    "Figure 2: pa overstates the reverse rule's plateau at γ = 2.5",
                    byExponent[0].Select(p => p.Test(Method.Pa))
                ),
                Claim.Within(
                    "Figure 2: pa gives that plateau at γ = 8",
                    Claim.Agreement,
                    byExponent[^1].Select(p => p.Test(Method.Pa))
                ),
            ],
        };
    }

    public static Experiment Direct(Measurements measurements) =>
        AgainstSize(measurements, CopyingRule.Direct, "direct-plateau", "Not shown in the paper").Experiment;

    public static Experiment Parabola(Measurements measurements)
    {
        string spec = Measurements.Ucm(measurements.Effort.ParabolaSize, 2.5);
        List<Chart> panels = [];
        List<IReadOnlyDictionary<string, object?>> rows = [];
        List<(string, Estimate)> tests = [];
        foreach (CopyingRule rule in Enum.GetValues<CopyingRule>())
        {
            double top = measurements.Solve(spec, rule, Method.Hpa).Rho ?? double.NaN;
            Datum[] measured =
            [
                .. measurements
                    .ByMagnetization(spec, rule)
                    .Select(point => new Datum(point.Magnetization, point.Rho.Value, point.Rho.Error)),
            ];
            panels.Add(
                new(
                    $"{rule.Name()} rule",
                    new("magnetization m", Least: -1, Most: 1),
                    new("ρ", Least: 0),
                    [MethodTraces.Parabola(Method.Hpa, top), MethodTraces.Of(Method.Forward, measured)]
                )
            );
            foreach ((double m, double rho, double error) in measured)
            {
                double theory = top * (1 - (m * m));
                rows.Add(
                    new Dictionary<string, object?>
                    {
                        ["network"] = spec,
                        ["rule"] = rule.Name(),
                        ["magnetization"] = m,
                        ["forward"] = rho,
                        ["forward_error"] = error,
                        ["hpa"] = theory,
                    }
                );
                if (Math.Abs(m) <= 0.8)
                {
                    tests.Add(
                        (
                            $"{spec} {rule.Name()}, m = {Numbers.Format(m, digits: 2)}",
                            new Estimate(rho, error).DeviationOf(theory)
                        )
                    );
                }
            }
        }

        return new(
            "parabola",
            "Not shown in the paper: the parabola in m",
            $"{measurements.Effort.ParabolaRuns} forward runs of each rule on {spec}, with the active links binned by "
                + "the conserved magnetization m = 2ω − 1 from time 50 on.",
            panels,
            rows,
            [
                Claim.Within(
                    "Not shown in the paper: ρ follows hpa's parabola ρ(0) (1 − m²), for |m| ≤ 0.8",
                    Claim.Agreement,
                    tests
                ),
            ]
        );
    }

    private static (Experiment Experiment, Comparison[][] ByExponent) AgainstSize(
        Measurements measurements,
        CopyingRule rule,
        string name,
        string source
    )
    {
        // Only γ = 2.5 is also used for ρ_k and the residual error. The others need less precision, and cost more for
        // it.
        double Precision(double gamma) => measurements.Effort.PlateauPrecision * (gamma == Exponents[0] ? 1 : 2);
        Comparison[][] byExponent =
        [
            .. Exponents.Select(gamma =>
                measurements
                    .Effort.PlateauSizes.Select(size =>
                        measurements.Plateau(
                            Measurements.Ucm(size, gamma),
                            rule,
                            size,
                            [Method.Pa, Method.Hpa],
                            Precision(gamma)
                        )
                    )
                    .ToArray()
            ),
        ];
        Comparison[] all = [.. byExponent.SelectMany(points => points)];
        var part = new Experiment(
            name,
            $"{source}: the plateau of the {rule.Name()} rule against N",
            "Each point is simulated on one configuration model, and the theories use that network's degrees.",
            [
                .. Exponents.Zip(byExponent, (gamma, points) =>
                    Comparison.Values(
                        $"{rule.Name()} rule, γ = {Numbers.Exact(gamma)}",
                        new("N", IsLog: true),
                        new("ρ at m = 0"),
                        points
                    )
                ),
            ],
            [.. all.Select(point => point.Row("nodes"))],
            [
                Claim.Within(
                    $"{source}: hpa gives the {rule.Name()} rule's plateau at every γ and N",
                    Claim.Agreement,
                    all.Select(p => p.Test(Method.Hpa))
                ),
            ]
        );
        return (part, byExponent);
    }
}
