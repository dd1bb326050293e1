using HetPair.Text;

namespace HetPair.Figures.Paper;

/// <summary>A statement about the theory, tested by measurement.</summary>
public sealed class Claim
{
    // The tolerances are readings of the paper's words, and do not depend on any measurement.

    /// <summary>"At most of the order of 1%".</summary>
    internal const double AboutOnePercent = 0.02;

    /// <summary>"Very good", "excellent" or "fully satisfactory" agreement; beyond it, "considerably larger".</summary>
    internal const double Agreement = 0.05;

    private Claim(string statement, double least, double most, Estimate deviation, string where, Outcome outcome) =>
        (Statement, Least, Most, Deviation, Where, Outcome) = (statement, least, most, deviation, where, outcome);

    /// <summary>What is claimed.</summary>
    public string Statement { get; }

    /// <summary>The lowest relative deviation that the claim allows.</summary>
    public double Least { get; }

    /// <summary>The highest; infinite for a claim that a theory is too high.</summary>
    public double Most { get; }

    /// <summary>Theory / simulation − 1 at the point least kind to the claim; NaN if there is none.</summary>
    public Estimate Deviation { get; }

    /// <summary>That point.</summary>
    public string Where { get; }

    /// <summary>The judgement on all points.</summary>
    public Outcome Outcome { get; }

    internal static Claim Within(
        string statement,
        double tolerance,
        IEnumerable<(string Where, Estimate Deviation)> points
    ) => Judge(statement, -tolerance, tolerance, points);

    internal static Claim TooHigh(string statement, IEnumerable<(string Where, Estimate Deviation)> points) =>
        Judge(statement, Agreement, double.PositiveInfinity, points);

    /// <summary>The claims as a table for people.</summary>
    internal static string[][] Grid(IEnumerable<Claim> claims) =>
        [
            ["outcome", "claim", "tolerance", "deviation", "at"],
            .. claims.Select(claim =>
                new[] { claim.Outcome.Name(), claim.Statement, claim.ToleranceText, claim.DeviationText, claim.Where }
            ),
        ];

    internal string ToleranceText =>
        double.IsFinite(Most) ? "within " + Numbers.Percent(Most) : "above " + Numbers.Percent(Least);

    internal string DeviationText => TextGrid.Deviation(Deviation.Value, Deviation.Error);

    internal Dictionary<string, object?> Row() =>
        new()
        {
            ["claim"] = Statement,
            ["outcome"] = Outcome.Name(),
            ["least"] = Least,
            ["most"] = Most,
            ["deviation"] = Deviation.Value,
            ["deviation_error"] = Deviation.Error,
            ["where"] = Where,
        };

    private static Claim Judge(
        string statement,
        double least,
        double most,
        IEnumerable<(string Where, Estimate Deviation)> points
    )
    {
        (Outcome Outcome, double Excess) Verdict(Estimate deviation)
        {
            double beyond = Math.Max(least - deviation.Value, deviation.Value - most),
                doubt = 2 * deviation.Error;
            return beyond > doubt
                ? (Outcome.Fails, beyond - doubt)
                : (beyond + doubt <= 0 ? Outcome.Holds : Outcome.Undecided, beyond + doubt);
        }

        (string where, Estimate worst) = points
            .DefaultIfEmpty(("no point", new(double.NaN, double.NaN)))
            .MaxBy(point => Verdict(point.Item2));
        return new(statement, least, most, worst, where, Verdict(worst).Outcome);
    }
}
