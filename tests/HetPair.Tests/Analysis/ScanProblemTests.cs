using HetPair.Analysis;
using HetPair.Models;

namespace HetPair.Tests.Analysis;

public class ScanProblemTests
{
    private static readonly Question Glauber = new(Goal.Scan, NetworkSource.Open("regular:n=2000,k=4"))
    {
        Model = BinaryModel.Parse("glauber:temperature=2"),
        Over = new ScanRange("temperature", 2, 5),
        Points = 2,
    };

    [Fact]
    public void Simulated_branches_from_both_starts_lie_on_the_exact_Bethe_solution()
    {
        Answer answer = (
            Glauber with
            {
                Methods = [Method.Hpa, Method.Forward],
                Sampling = new() { Seed = 3, Runs = 12 },
            }
        ).Ask();
        Near.Relative(2 / Math.Log(2), answer.Results[0]["critical_point"], 1e-4);
        ResultTable theory = answer.Results[0].Tables["branches"],
            simulated = answer.Results[1].Tables["branches"];
        double high = theory.Rows.Where(row => row[1] == 2).Max(row => row[2]);
        foreach (
            (double expected, IReadOnlyList<double> row) in ((double[])[1 - high, 0.5, high, 0.5]).Zip(simulated.Rows)
        )
        {
            Near.Sampled(expected, new Estimate(row[2], row[3]), 0.02);
        }

        Assert.Equal(4, simulated.Rows.Count);
    }

    [Fact]
    public void A_scan_without_a_model_or_with_a_falling_range_is_refused()
    {
        Assert.Contains(
            "--model sis --over",
            Assert.Throws<InputException>(() => (Glauber with { Model = null }).Ask()).Message
        );
        Assert.Contains(
            "rising range",
            Assert.Throws<InputException>(() => (Glauber with { Over = new("temperature", 5, 2) }).Ask()).Message
        );
    }
}
