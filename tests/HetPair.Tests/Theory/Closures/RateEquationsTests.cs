using HetPair.Models;
using HetPair.Networks;
using HetPair.Numerics;
using HetPair.Theory;
using HetPair.Theory.Closures;
using HetPair.Theory.Closures.Degrees;
using MathNet.Numerics.Distributions;

namespace HetPair.Tests.Theory.Closures;

public class RateEquationsTests
{
    public static TheoryData<Method> Methods { get; } =
    [Method.Hmf, Method.Pa, Method.PaDegree, Method.Hpa, Method.Ame];

    [Theory]
    [InlineData("sis:infection=0.25", 0.2982064612, 0.2478473349, 0.2459490401)]
    [InlineData("noisy-voter:noise=0.1", 0.3659359908, 0.3659359908, 0.3659254629)]
    [InlineData("glauber:temperature=4", 0.2430948873, 0.2561927151, 0.2555830345)]
    [InlineData("majority:noise=0.15", 0.2144580274, 0.2302646254, 0.2305323835)]
    [InlineData("q-voter:q=2,noise=0.1", 0.1031737047, 0.1899429879, 0.184028479)]
    public void Time_courses_match_an_independent_implementation(string model, double hmf, double hpa, double ame)
    {
        Near.Relative(hmf, End(model, Laws.Power(400), Method.Hmf, 0.3, 4).Up, 1e-6);
        Near.Relative(hpa, End(model, Laws.Power(400), Method.Hpa, 0.3, 4).Up, 1e-6);
        Near.Relative(ame, End(model, Laws.Power(400), Method.Ame, 0.3, 4).Up, 1e-6);
    }

    [Theory]
    [InlineData(Method.HpaCorrelated, 0.24010966)]
    [InlineData(Method.Ame, 0.23769458)]
    public void Sis_on_the_dolphins_matches_EoN(Method method, double expected)
    {
        DegreeMixing mixing = Network
            .Read(Shared.File("networks/soc-dolphins.mtx"), cancellation: Token)
            .DegreeMixing();
        var equations = new RateEquations(BinaryModel.Parse("sis:infection=0.3"), mixing, method);
        Near.Relative(expected, equations.Evolve(Start.Random(0.1), 3, 2, Token).Points[^1].Up, 1e-6);
    }

    [Theory]
    [InlineData(CopyingRule.Direct, 0.4076543016, 0.3516174162, 0.4083804112)]
    [InlineData(CopyingRule.Reverse, 0.4112631766, 0.3219218482, 0.4665262939)]
    [InlineData(CopyingRule.Link, 0.4336076485, 0.3916696949, 0.4665262939)]
    public void Copying_rules_rest_on_the_papers_plateau(CopyingRule rule, double hpa, double lowestDegree, double pa)
    {
        TheoryState state = new RateEquations(rule, Laws.Power(1e4)).Stationary(Start.Random(0.3), Token);
        Near.Relative(0.3, state.Up, 1e-6);
        Near.Relative(0.84 * hpa, state.Rho, 1e-6);
        Near.Relative(0.84 * lowestDegree, state.ByDegree[0].Rho, 1e-6);
        Near.Relative(
            0.84 * pa,
            new RateEquations(rule, Laws.Power(1e4), Method.Pa).Stationary(Start.Random(0.3), Token).Rho,
            1e-6
        );
    }

    [Theory]
    [InlineData(CopyingRule.Direct, 0.75)]
    [InlineData(CopyingRule.Reverse, 0.25)]
    [InlineData(CopyingRule.Link, 0.5)]
    public void A_start_on_the_hubs_ends_at_the_conserved_share(CopyingRule rule, double share)
    {
        foreach (Method method in (Method[])[Method.Hmf, Method.Pa, Method.Hpa])
        {
            TheoryState state = new RateEquations(rule, Laws.Even(3, 9), method).Stationary(Start.Hubs(5000), Token);
            Assert.All(state.ByDegree, entry => Near.Relative(share, entry.Up, 1e-6));
            Near.Relative(share, state.Up, 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_typed_model_gives_the_numbers_of_the_built_in_one(Method method)
    {
        double expected = End("glauber:temperature=4", Laws.Power(400), method, 0.3, 4).Up;
        BinaryModel typed = BinaryModel.FromExpressions(
            "1/(1+exp(2*(k-2*m)/heat))",
            "1/(1+exp(2*(2*m-k)/heat))",
            new Dictionary<string, double> { ["heat"] = 4 }
        );
        Near.Relative(
            expected,
            new RateEquations(typed, Laws.Power(400), method).Evolve(Start.Random(0.3), 4, 2, Token).Points[^1].Up,
            1e-10
        );
    }

    [Fact]
    public void Pa_degree_follows_Gleesons_equations()
    {
        int[] degrees = [2, 7];
        static double Rise(int k, int m) => 1 / (1 + Math.Exp(2 * (k - (2 * m)) / 4.0));
        static double Sum(int k, double chance, Func<int, double> term) =>
            Enumerable.Range(0, k + 1).Sum(m => Binomial.PMF(chance, k, m) * term(m));

        // For each degree: the up share, and the chances that a down and an up node's neighbour is up.
        double[] y = [0.3, 0.3, 0.3, 0.3, 0.3, 0.3];
        Assert.Null(
            new OdeSolver(
                (now, change) =>
                {
                    double[] x = now.ToArray();
                    double Rate(int spin, Func<int, int, int> count)
                    {
                        double Total(Func<int, int, double> weight) =>
                            degrees
                                .Select(
                                    (k, c) =>
                                        (spin == 0 ? 1 - x[3 * c] : x[3 * c])
                                        * Sum(k, x[(3 * c) + 1 + spin], m => count(k, m) * weight(k, m))
                                )
                                .Sum();
                        return Total((k, m) => Rise(k, spin == 0 ? m : k - m)) / Total((_, _) => 1);
                    }

                    foreach ((int c, int k) in degrees.Index())
                    {
                        (double up, double p, double q) = (x[3 * c], x[(3 * c) + 1], x[(3 * c) + 2]);
                        double Flow(Func<int, double> weight) =>
                            ((1 - up) * Sum(k, p, m => weight(m) * Rise(k, m)))
                            - (up * Sum(k, q, m => weight(m) * Rise(k, k - m)));
                        change[3 * c] = Flow(_ => 1);
                        change[(3 * c) + 1] =
                            (Flow(m => p - ((double)m / k)) / (1 - up))
                            + (Rate(0, (k, m) => k - m) * (1 - p))
                            - (Rate(1, (k, m) => k - m) * p);
                        change[(3 * c) + 2] =
                            (-Flow(m => q - ((double)m / k)) / up)
                            + (Rate(0, (_, m) => m) * (1 - q))
                            - (Rate(1, (_, m) => m) * q);
                    }
                }
            ).Solve(y, [4], (_, _) => { }, Token)
        );
        Near.Relative(
            (y[0] + y[3]) / 2,
            End("glauber:temperature=4", Laws.Even(degrees), Method.PaDegree, 0.3, 4).Up,
            1e-6
        );
    }

    [Theory]
    [InlineData(Method.Pa)]
    [InlineData(Method.PaDegree)]
    public void Pair_theories_coincide_on_one_degree(Method method)
    {
        CoursePoint expected = End("majority:noise=0.1", Laws.Even(5), Method.Hpa, 0.4, 3);
        CoursePoint actual = End("majority:noise=0.1", Laws.Even(5), method, 0.4, 3);
        Near.Relative(expected.Up, actual.Up, 1e-6);
        Near.Relative(expected.Rho, actual.Rho, 1e-6);
    }

    [Fact]
    public void The_contact_process_in_mean_field_rests_at_its_closed_form()
    {
        TheoryState state = new RateEquations(
            BinaryModel.Parse("contact:infection=2"),
            Laws.Even(3, 9),
            Method.Hmf
        ).Stationary(Start.Random(), Token);
        double pressure = 2 * state.Up.Value / 6;
        Assert.InRange(state.Up.Value, 0.3, 0.5);
        Assert.All(state.ByDegree, entry =>
            Near.Relative(entry.Degree * pressure / (1 + (entry.Degree * pressure)), entry.Up, 1e-8)
        );
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Absorbing_states_hold_and_tiny_seeds_grow(Method method)
    {
        var sis = new RateEquations(BinaryModel.Parse("sis:infection=0.5"), Laws.Even(0, 3, 8), method);
        Assert.All(sis.Evolve(Start.Random(0), 50, 3, Token).Points, point =>
            Assert.Equal((0, 0), (point.Up, point.Rho))
        );
        Assert.Equal(0, sis.Stationary(Start.Random(0), Token).Up);
        double endemic = sis.Evolve(Start.Random(1), 100, 2, Token).Points[^1].Up;
        Assert.InRange(endemic, 0.3, 0.5);
        Near.Relative(endemic, sis.Stationary(Start.Random(1e-12), Token).Up, 1e-6);
        Assert.Equal(
            0,
            new RateEquations(BinaryModel.Parse("sis:infection=0.1"), Laws.Even(4), method)
                .Stationary(Start.Random(1), Token)
                .Up
        );
        Near.Relative(
            1 - Math.Exp(-0.6),
            End("bass:innovation=0.2,imitation=0", Laws.Even(0, 3, 8), method, 0, 3).Up,
            1e-6
        );
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_hub_of_degree_2000_neither_underflows_nor_stalls(Method method)
    {
        var law = DegreeLaw.FromShares(1e6, [(3, 1), (2000, 1e-4)]);
        var sis = new RateEquations(BinaryModel.Parse("sis:infection=0.5"), law, method);
        TheoryState rest = sis.Stationary(Start.Random(0.1), Token);
        Assert.InRange(rest.ByDegree[1].Up, 0.99, 1);
        Near.Relative(rest.Up.Value, sis.Evolve(Start.Random(0.1), 200, 2, Token).Points[^1].Up, 1e-5);
        Assert.InRange(End("majority:noise=0.1", law, method, 0.45, 1).Up, 0.3, 0.45);
    }

    [Theory]
    [InlineData("sis:infection=0.2", Method.PaDegree)]
    [InlineData("majority:noise=0.2", Method.PaDegree)]
    [InlineData("threshold:share=0.27", Method.Hmf)]
    public void A_thinned_law_gives_the_answer_of_the_whole_law(string model, Method method)
    {
        DegreeLaw law = Laws.Power(1e5);
        Closure whole = new ClosureSource(method, law).Close(BinaryModel.Parse(model), law);
        double[] state = whole.Independent(0.2);
        Assert.Null(whole.Follow(state).AdvanceTo(2, Token));
        Assert.Equal(whole.Up(state), End(model, law, method, 0.2, 2).Up, 2e-6);
    }

    [Fact]
    public void Thinning_keeps_the_moments_and_spreads_values_back()
    {
        DegreeLaw law = Laws.Power(1e6);
        var thinned = new ThinnedDegrees(law, new double[998], 6);
        Assert.InRange(thinned.Law.Degrees.Count, 40, 100);
        Near.Relative(law.SecondMoment, thinned.Law.SecondMoment, 1e-12);
        double[] spread = thinned.Spread([.. thinned.Law.Degrees.Select(k => k / (k + 30.0))]);
        Assert.All(law.Degrees.Zip(spread), pair => Near.Relative(pair.First / (pair.First + 30.0), pair.Second, 1e-5));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_even_start_in_an_ordered_phase_stays_even_and_is_flagged(Method method)
    {
        var equations = new RateEquations(BinaryModel.Parse("majority:noise=0.02"), Laws.Even(1, 3, 4, 7, 12), method);
        Near.Relative(0.5, equations.Evolve(Start.Random(), 2000, 2, Token).Points[^1].Up, 1e-8);
        TheoryState state = equations.Stationary(Start.Random(), Token);
        Near.Relative(0.5, state.Up, 1e-8);
        Assert.Contains("unstable", state.Note);
    }

    [Fact]
    public void A_method_that_cannot_serve_says_why()
    {
        BinaryModel contact = BinaryModel.Parse("contact:infection=2");
        Assert.Contains(
            "degrees matter",
            Assert.Throws<InputException>(() => new RateEquations(contact, Laws.Even(4), Method.Ame)).Message
        );
        Assert.Contains(
            "P(k'|k)",
            Assert.Throws<InputException>(() => new RateEquations(contact, Laws.Even(4), Method.HpaCorrelated)).Message
        );
        Assert.Throws<InputException>(() => new RateEquations(CopyingRule.Reverse, Laws.Even(4), Method.PaDegree));
    }

    private static CoursePoint End(string model, DegreeLaw law, Method method, double up, double until) =>
        new RateEquations(BinaryModel.Parse(model), law, method).Evolve(Start.Random(up), until, 2, Token).Points[^1];
}
