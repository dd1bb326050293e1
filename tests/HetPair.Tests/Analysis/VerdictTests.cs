using HetPair.Analysis;
using HetPair.Analysis.Problems;
using HetPair.Analysis.Quantities;

namespace HetPair.Tests.Analysis;

public class VerdictTests
{
    private static readonly Scenario Ring = new(
        new Question(Goal.Compare, NetworkSource.Open("ring:n=5")),
        onDegrees: false
    );

    [Theory]
    [InlineData(0.0510, 0.0001, "Trust hpa here")]
    [InlineData(0.0528, 0.0010, "It is too close to call")]
    [InlineData(0.0535, 0.0001, "All theories overestimate rho here; the best, hpa, is 7% too high. ")]
    public void A_theory_is_judged_by_its_worst_relative_miss_and_the_error(double rho, double error, string verdict)
    {
        MethodResult truth = new MethodResult(Method.Forward)
            .Set(Quantity.Up, new Estimate(0.5, 0))
            .Set(Quantity.Rho, new Estimate(0.05, error));
        MethodResult[] results =
        [
            new MethodResult(Method.Pa).Set(Quantity.Up, 0.5).Set(Quantity.Rho, 0.056),
            new MethodResult(Method.Hpa).Set(Quantity.Up, 0.51).Set(Quantity.Rho, rho),
            truth,
        ];
        Assert.StartsWith(
            verdict,
            Verdict.Against(truth, results, [new(Quantity.Up, "up"), new(Quantity.Rho, "rho")], Ring)
        );
    }

    [Fact]
    public void What_moves_theory_and_truth_alike_between_networks_is_no_error()
    {
        double[] times = [100, 200, 600];
        MethodResult theory = NetworkAverage.Of([
            .. times.Select(time => new MethodResult(Method.Hpa).Set(Quantity.Time, 1.02 * time)),
        ]);
        MethodResult truth = NetworkAverage.Of([
            .. times.Select(time => new MethodResult(Method.Dual).Set(Quantity.Time, new Estimate(time, 3))),
        ]);
        Assert.StartsWith("Trust hpa", Verdict.On([theory, truth], new(Quantity.Time, "the time"), Ring));
        Near.Relative(1.02 * 3 / Math.Sqrt(3) / 300, theory["deviation_error"], 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_sample_of_unknown_error_is_marked_and_judges_no_theory(int networks)
    {
        Run run = Run.Tool([
            .. "compare regular:n=1000,k=4 --up-count 1 --method hpa,forward --runs 50 --seed 1".Split(' '),
            $"--networks={networks}",
        ]);
        Assert.Matches(@"\nforward +[\d.]+ ± \?", run.Out);
        Assert.Contains("too close to call", run.Out);
        Assert.Contains("so few nodes of one opinion", run.Error);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_spread_of_networks_stands_in_for_one_runs_error_but_not_for_missed_events(bool missed)
    {
        Estimate One(double time) => missed ? new Estimate(time, 1).WithUnknownError : new(time, double.NaN);
        MethodResult mean = NetworkAverage.Of([
            .. new[] { 1.0, 3.0 }.Select(time => new MethodResult(Method.Dual).Set(Quantity.Time, One(time))),
        ]);
        Assert.Equal(missed ? null : 1, mean["time_error"]);
    }

    [Fact]
    public void Seeing_no_fixation_where_two_were_expected_shows_no_amplifier()
    {
        Run run = Run.Tool("compare complete:n=100 --measure fixation --fitness 0.95 --runs 5000 --seed 1".Split(' '));
        Assert.Contains("Only 0 runs fixed", run.Out);
        Assert.Contains("cannot tell whether the network amplifies", run.Out);
    }
}
