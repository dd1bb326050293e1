using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Theory;
using HetPair.Theory.Closures;
using HetPair.Theory.Voter;

namespace HetPair.Tests.Theory.Closures;

public class RestTests
{
    private const double Forever = 1e12;

    [Theory]
    [InlineData("sis:infection=0.5", 0.1)]
    [InlineData("sis:infection=0.05", 0.1)]
    [InlineData("glauber:temperature=3", 0.7)]
    [InlineData("majority:noise=0.02", 0.5)]
    [InlineData("noisy-voter:noise=0", 0.3)]
    [InlineData("bass:innovation=0.03,imitation=0.4", 0)]
    public void No_theory_works_on_once_its_state_is_at_rest(string text, double up)
    {
        DegreeLaw law = Laws.Even(1, 3, 4, 12);
        foreach (Method method in (Method[])[Method.Hmf, Method.Pa, Method.PaDegree, Method.Hpa, Method.Ame])
        {
            Closure closure = new ClosureSource(method, law).Close(BinaryModel.Parse(text), law);
            double[] state = closure.Independent(up);
            AdaptiveSolver solver = closure.Follow(state);
            Assert.Null(solver.AdvanceTo(Forever, Token));
            Assert.InRange(solver.Steps, 1, 1000);
            TheoryState rest = new RateEquations(BinaryModel.Parse(text), law, method).Stationary(
                Start.Random(up),
                Token
            );
            Assert.Equal(rest.Up.Value, closure.Up(state), 1e-7);
            Assert.Equal(rest.Rho.Value, closure.Rho(state), 1e-7);
        }
    }

    [Theory]
    [MemberData(nameof(SmallGraphs.Rules), MemberType = typeof(SmallGraphs))]
    public void The_voter_models_pairs_rest_on_the_plateau(CopyingRule rule)
    {
        PairCourse course = PairCourse.Solve(new DegreePairSystem(rule, Laws.Power(400)), 0.5, [Forever], false, Token);
        Near.Relative(HeterogeneousPair.Solve(Laws.Power(400), rule, Token).Rho.Value, course.Rho[0], 1e-8);
    }

    [Fact]
    public void Neither_a_tiny_seed_nor_a_slow_drift_is_taken_for_rest()
    {
        var sis = new RateEquations(BinaryModel.Parse("sis:infection=0.26"), Laws.Even(4), Method.Hmf);
        Near.Relative(1 - (1 / 1.04), sis.Evolve(Start.Random(1e-30), Forever, 2, Token).Points[^1].Up, 1e-6);

        var noisy = new RateEquations(BinaryModel.Parse("noisy-voter:noise=1e-9"), Laws.Even(4), Method.Hpa);
        Assert.Contains("drifts too slowly", noisy.Evolve(Start.Random(0.9), 1e9, 2, Token).Note);
        var bass = new RateEquations(
            BinaryModel.Parse("bass:innovation=1e-9,imitation=0.4"),
            Laws.Even(0, 4),
            Method.Hmf
        );
        Near.Relative(1 - (0.5 / Math.E), bass.Evolve(Start.Random(0), 1e9, 2, Token).Points[^1].Up, 1e-6);

        // A fast variable keeps the steps short, while a slow one moves by 1e-9 in each unit of time.
        double[] state = [0, 1];
        var solver = new OdeSolver((y, change) => (change[0], change[1]) = (1 - y[0], -1e-9 * y[1]));
        Assert.Null(solver.Solve(state, [1e5], (_, _) => { }, Token));
        Near.Relative(Math.Exp(-1e-4), state[1], 1e-9);
    }
}
