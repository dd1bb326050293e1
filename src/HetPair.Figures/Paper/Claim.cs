using HetPair.Text;

namespace HetPair.Figures.Paper;

/// <summary>How a claim fared, allowing two standard errors either way.</summary>
public enum Outcome
{
    /// <summary>Every point is inside the tolerance.</summary>
    Holds,

    /// <summary>No point is clearly outside the tolerance, but some point is too noisy, or has no value.</summary>
    Undecided,

    /// <summary>Some point is outside the tolerance.</summary>
    Fails,
}

/// <summary>A statement about the theory, tested by measurement.</summary>
/// <param name="Statement">What is claimed.</param>
/// <param name="Least">The lowest relative deviation that the claim allows.</param>
/// <param name="Most">The highest; infinite for a claim that a theory is too high.</param>
/// <param name="Deviation">Theory / simulation − 1 at the point least kind to the claim; NaN if there is none.</param>
/// <param name="Where">That point.</param>
/// <param name="Outcome">The judgement on all points.</param>
public sealed record Claim(string Statement, double Least, double Most, Estimate Deviation, string Where, Outcome Outcome)
{
    // The tolerances are readings of the paper's words, and do not depend on any measurement.

    /// <summary>"At most of the order of 1%".</summary>
    internal const double AboutOnePercent = 0.02;

    /// <summary>"Very good", "excellent" or "fully satisfactory" agreement; beyond it, "considerably larger".</summary>
    internal const double Agreement = 0.05;

    internal static Claim Within(string statement, double tolerance, IEnumerable<(string Where, Estimate Deviation)> points) =>
        Judge(statement, -tolerance, tolerance, points);

    internal static Claim TooHigh(string statement, IEnumerable<(string Where, Estimate Deviation)> points) =>
        Judge(statement, Agreement, double.PositiveInfinity, points);

    /// <summary>Theory / simulation − 1, with the simulation's error.</summary>
    internal static Estimate DeviationOf(double theory, Estimate truth) =>
        new((theory / truth.Value) - 1, Math.Abs(theory / truth.Value) * truth.RelativeError);

    /// <summary>The claims as a table for people.</summary>
    internal static string[][] Grid(IEnumerable<Claim> claims) =>
    [
        ["outcome", "claim", "tolerance", "deviation", "at"],
        .. claims.Select(claim => new[] { claim.Outcome.Name(), claim.Statement, claim.ToleranceText, claim.DeviationText, claim.Where }),
    ];

    internal string ToleranceText => double.IsFinite(Most) ? "within " + Numbers.Percent(Most) : "above " + Numbers.Percent(Least);

    internal string DeviationText => TextGrid.Deviation(Deviation.Value, Deviation.Error);

    internal Dictionary<string, object?> Row() => new()
    {
        ["claim"] = Statement,
        ["outcome"] = Outcome.Name(),
        ["least"] = Least,
        ["most"] = Most,
        ["deviation"] = Deviation.Value,
        ["deviation_error"] = Deviation.Error,
        ["where"] = Where,
    };

    private static Claim Judge(string statement, double least, double most, IEnumerable<(string Where, Estimate Deviation)> points)
    {
        (Outcome Outcome, double Excess) Verdict(Estimate deviation)
        {
            double beyond = Math.Max(least - deviation.Value, deviation.Value - most), doubt = 2 * deviation.Error;
            return beyond > doubt ? (Outcome.Fails, beyond - doubt) : (beyond + doubt <= 0 ? Outcome.Holds : Outcome.Undecided, beyond + doubt);
        }

        (string where, Estimate worst) = points.DefaultIfEmpty(("no point", new(double.NaN, double.NaN))).MaxBy(point => Verdict(point.Item2));
        return new(statement, least, most, worst, where, Verdict(worst).Outcome);
    }
}
