using HetPair.Numerics;

namespace HetPair.Tests.Numerics;

public class OdeSolverTests
{
    [Fact]
    public void Logistic_growth_from_a_tiny_seed_follows_its_closed_form()
    {
        double[] times = [0, 1, 14, 30],
            seen = new double[4];
        var solver = new OdeSolver((y, change) => change[0] = y[0] * (1 - y[0])) { AbsoluteTolerance = 1e-20 };
        Assert.Null(solver.Solve([1e-6], times, (i, y) => seen[i] = y[0], Token));
        for (int i = 0; i < times.Length; i++)
        {
            Near.Relative(1 / (1 + (999_999 * Math.Exp(-times[i]))), seen[i], 1e-7);
        }
    }

    [Fact]
    public void A_solution_that_blows_up_is_reported_and_not_observed()
    {
        var seen = new List<int>();
        string failure = new OdeSolver((y, change) => change[0] = y[0] * y[0]).Solve(
            [1],
            [0.5, 2],
            (i, _) => seen.Add(i),
            Token
        );
        Assert.Contains("beyond time 1", failure);
        Assert.Equal([0], seen);
    }
}
