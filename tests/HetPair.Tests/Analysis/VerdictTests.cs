using HetPair.Analysis;
using HetPair.Analysis.Problems;

namespace HetPair.Tests.Analysis;

public class VerdictTests
{
    private static readonly Scenario Ring = new(
        new Question(Goal.Compare, NetworkSource.Open("ring:n=5")),
        onLaw: false
    );

    [Theory]
    [InlineData(0.0510, 0.0001, "Trust hpa here")]
    [InlineData(0.0528, 0.0010, "Too close to call")]
    [InlineData(0.0535, 0.0001, "Trust no theory here for up and rho: hpa, the closest, is 7% too high in rho")]
    public void A_theory_is_judged_by_its_worst_relative_miss_and_the_error(double rho, double error, string verdict)
    {
        MethodResult truth = new MethodResult(Method.Forward)
            .Set("up", new Estimate(0.5, 0))
            .Set("rho", new Estimate(0.05, error));
        MethodResult[] results =
        [
            new MethodResult(Method.Pa).Set("up", 0.5).Set("rho", 0.056),
            new MethodResult(Method.Hpa).Set("up", 0.51).Set("rho", rho),
            truth,
        ];
        Assert.StartsWith(
            verdict,
            Verdict.Against(truth, results, [new("up", "up", "a"), new("rho", "rho", "b")], Ring)
        );
    }

    [Fact]
    public void What_moves_theory_and_truth_alike_between_networks_is_no_error()
    {
        double[] times = [100, 200, 600];
        MethodResult theory = NetworkAverage.Of([
            .. times.Select(time => new MethodResult(Method.Hpa).Set("time", 1.02 * time)),
        ]);
        MethodResult truth = NetworkAverage.Of([
            .. times.Select(time => new MethodResult(Method.Dual).Set("time", new Estimate(time, 3))),
        ]);
        Assert.StartsWith("Trust hpa", Verdict.On([theory, truth], new("time", "the time"), Ring));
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
        Assert.Contains("Too close to call", run.Out);
        Assert.Contains("so few nodes of one opinion", run.Error);
    }

    [Fact]
    public void Seeing_no_fixation_where_two_were_expected_shows_no_amplifier()
    {
        Run run = Run.Tool("compare complete:n=100 --measure fixation --fitness 0.95 --runs 5000 --seed 2".Split(' '));
        Assert.Contains("Only 0 runs fixed", run.Out);
        Assert.Contains("neither amplifies", run.Out);
    }
}
