using HetPair.Figures.Paper;

namespace HetPair.Tests.Figures;

public class ClaimTests
{
    [Theory]
    [InlineData(0.03, 0.005, Outcome.Holds)]
    [InlineData(-0.045, 0.005, Outcome.Undecided)]
    [InlineData(0.055, 0.005, Outcome.Undecided)]
    [InlineData(0.0, 0.2, Outcome.Undecided)]
    [InlineData(-0.065, 0.005, Outcome.Fails)]
    [InlineData(double.NaN, double.NaN, Outcome.Undecided)]
    public void The_least_kind_point_decides(double deviation, double error, Outcome expected)
    {
        Claim claim = Claim.Within("claim", 0.05, [("easy", new(0.001, 0.001)), ("hard", new(deviation, error))]);
        Assert.Equal((expected, "hard"), (claim.Outcome, claim.Where));
    }

    [Fact]
    public void A_clear_failure_outranks_a_larger_noisy_deviation() =>
        Assert.Equal(
            "clear",
            Claim.Within("claim", 0.05, [("noisy", new(0.3, 0.2)), ("clear", new(0.06, 0.001))]).Where
        );

    [Theory]
    [InlineData(0.2, Outcome.Holds)]
    [InlineData(0.01, Outcome.Fails)]
    [InlineData(-0.2, Outcome.Fails)]
    public void Too_high_means_too_high(double deviation, Outcome expected) =>
        Assert.Equal(expected, Claim.TooHigh("claim", [("here", new(deviation, 0.001))]).Outcome);

    [Fact]
    public void A_claim_with_no_evidence_does_not_hold() =>
        Assert.Equal(Outcome.Undecided, Claim.Within("claim", 0.05, []).Outcome);

    [Fact]
    public void A_deviation_is_theory_over_simulation() =>
        Assert.Equal(new Estimate(0.5, 0.375), new Estimate(2, 0.5).DeviationOf(3));
}
