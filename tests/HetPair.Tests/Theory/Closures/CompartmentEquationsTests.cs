using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation;
using HetPair.Theory;
using HetPair.Theory.Closures;

namespace HetPair.Tests.Theory.Closures;

public class CompartmentEquationsTests
{
    public static TheoryData<Method> Methods { get; } =
    [Method.Hmf, Method.Hpa, Method.HpaCorrelated, Method.Qmf, Method.HpaLinks];

    [Theory]
    [InlineData(Method.Hmf, 0.3055856871, 0.1365778695, 0.5578364434)]
    [InlineData(Method.Qmf, 0.3107537166, 0.1355262765, 0.5537200069)]
    [InlineData(Method.Hpa, 0.4264583371, 0.1176926598, 0.4558490031)]
    [InlineData(Method.HpaCorrelated, 0.4272149766, 0.1175431217, 0.4552419017)]
    [InlineData(Method.HpaLinks, 0.4284354695, 0.1171308913, 0.4544336392)]
    public void Sir_on_the_dolphins_matches_an_independent_implementation(Method method, double s, double i, double r)
    {
        Network dolphins = Network.Read(Shared.File("networks/soc-dolphins.mtx"), cancellation: Token);
        CompartmentPrediction end = On(dolphins, "sir:infection=0.4", method).Evolve(Start.Random(0.1), 3, 2, Token);
        Assert.All(new[] { s, i, r }.Zip(end.Points[^1].Fractions), pair =>
            Near.Relative(pair.First, pair.Second, 1e-6)
        );
    }

    [Theory]
    [InlineData(Method.Qmf)]
    [InlineData(Method.HpaLinks)]
    public void The_endemic_state_does_not_depend_on_the_unit_of_the_weights(Method method)
    {
        double Infected(double weight, string model)
        {
            Network network = Network.FromWeightedLinks([
                (0, 1, weight),
                (1, 2, weight),
                (0, 2, weight),
                (2, 3, 2 * weight),
            ]);
            return On(network, model, method).Stationary(Start.Random(), Token).Fractions[1];
        }

        Near.Relative(Infected(1, "sis:infection=2"), Infected(1e-12, "sis:infection=2e12"), 1e-8);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Sis_typed_as_transitions_equals_the_built_in_model(Method method)
    {
        Network kite = SmallGraphs.Named("kite10");
        var typed = new CompartmentEquations(
            CompartmentModel.FromExpressions(["S + I -> I + I: 1.1", "I -> S: 0.9"]),
            kite,
            method
        );
        var builtIn = new RateEquations(BinaryModel.Parse("sis:infection=1.1,recovery=0.9"), kite, method);
        Start start = Start.Nodes("0", "7");
        Near.Relative(
            builtIn.Evolve(start, 2, 2, Token).Points[^1].Up,
            typed.Evolve(start, 2, 2, Token).Fractions[1],
            1e-7
        );
        Near.Relative(builtIn.Stationary(start, Token).Up.Value, typed.Stationary(start, Token).Fractions[1], 1e-7);
    }

    [Theory]
    [InlineData("sir:infection=0.7", 0.1)]
    [InlineData("seir:infection=0.7,onset=3", 0.1)]
    [InlineData("sir:infection=2,recovery=0.01", 0.3)]
    [InlineData("sir:infection=2", 1e-9)]
    public void Message_passing_equals_the_pair_equations_on_a_network_with_loops(string text, double up)
    {
        var random = new Random(3);
        Network network = Network.FromWeightedDirectedLinks(
            Enumerable.Range(0, 90).Select(_ => (random.Next(15), random.Next(15), 0.2 + random.NextDouble()))
        );
        var model = CompartmentModel.Parse(text);
        var source = new ClosureSource(Method.HpaLinks, network);
        Closure pairs = source.Close(model, new Resolution(null, null, null));
        double[] state = pairs.Independent(up);
        Assert.Null(pairs.Follow(state).AdvanceTo(6, Token));
        CompartmentPrediction reduced = On(network, text, Method.HpaLinks).Evolve(Start.Random(up), 6, 2, Token);
        Assert.All(pairs.ByClass(state).Zip(reduced.ByNode), pair => Assert.Equal(pair.First, pair.Second, 2e-6));
        Assert.InRange(reduced.Fractions[^1], 1e-3, 1);
    }

    [Theory]
    [InlineData("sir:infection=0.8")]
    [InlineData("seir:infection=0.8,onset=2")]
    public void On_a_path_each_link_passes_the_infection_on_independently(string model)
    {
        // The last link points the wrong way.
        Network path = Network.FromWeightedDirectedLinks([(0, 1, 5.0), (1, 0, 9), (1, 2, 1.25), (3, 2, 7)]);
        CompartmentPrediction end = On(path, model, Method.HpaLinks).Final(Start.Nodes("0"), Token);
        Assert.All(new[] { 1, 0.8, 0.4, 0 }.Zip(end.ByNode.Chunk(end.Fractions.Count)), node =>
            Assert.Equal(node.First, node.Second[^1], 1e-7)
        );
    }

    [Theory]
    [InlineData("sir:infection=0.8", false)]
    [InlineData("sir:infection=0.8", true)]
    [InlineData("seir:infection=0.8,onset=2", true)]
    public void On_a_tree_links_give_the_exact_chain(string text, bool hasImmune)
    {
        Network tree = Network.FromWeightedLinks([(0, 1, 2.0), (0, 2, 0.5), (0, 3, 1), (1, 4, 3), (4, 5, 1)]);
        Start start = hasImmune ? Start.Nodes("0", "5").WithZealots(down: ["3"]) : Start.Random(0.2);
        CompartmentCourse exact = new CompartmentChain(tree, CompartmentModel.Parse(text)).Evolve(start, 1.5, 2, Token);
        CompartmentPrediction theory = On(tree, text, Method.HpaLinks).Evolve(start, 1.5, 2, Token);
        Assert.Equal(exact.States.Count, theory.Fractions.Count);
        Assert.All(exact.Points[^1].Fractions.Zip(theory.Fractions), pair =>
            Assert.Equal(pair.First.Value, pair.Second, 1e-7)
        );
    }

    [Theory]
    [InlineData(Method.Qmf, 0.25)]
    [InlineData(Method.HpaLinks, 0.5)]
    [InlineData(Method.Hpa, 1 / 2.2)]
    public void An_immune_node_of_a_complete_graph_takes_one_from_every_degree(Method method, double expected)
    {
        Start start = Start.Nodes("0").WithZealots(down: ["3"]);
        double? threshold = On(Complete(6), "sir:infection=1", method).Threshold("infection", 0, 2, start, Token).Value;

        // Theories on degrees know only that a fifth of the links lead to the immune node: 4 × 4/5 × T = 1.
        Near.Relative(expected, threshold, 1e-7);
    }

    [Theory]
    [InlineData(Method.Hmf, 0.1)]
    [InlineData(Method.Qmf, 0.1)]
    [InlineData(Method.Hmf, 1e-12)]
    public void Mean_fields_give_the_outbreak_of_Kermack_and_McKendrick(Method method, double up)
    {
        const double R0 = 2.5;
        CompartmentPrediction end = On(Complete(6), "sir:infection=0.5", method).Final(Start.Random(up), Token);
        Near.Relative((1 - up) * Math.Exp(-R0 * end.Fractions[2]), end.Fractions[0], 1e-6);
        Near.Relative(1 - ((1 + Math.Log(R0 * (1 - up))) / R0), end.Peak, 1e-6);

        // At the peak, the susceptible fraction is 1/R0.
        CompartmentPrediction atPeak = On(Complete(6), "sir:infection=0.5", method)
            .Evolve(Start.Random(up), end.PeakTime.Value, 2, Token);
        Near.Relative(1 / R0, atPeak.Fractions[0], 1e-5);
    }

    [Theory]
    [InlineData(Method.Hpa, "sir:infection=1.5")]
    [InlineData(Method.HpaCorrelated, "seir:infection=1.5,onset=0.7")]
    [InlineData(Method.HpaLinks, "sir:infection=1.5")]
    [InlineData(Method.HpaLinks, "seir:infection=1.5,onset=0.7")]
    public void Pair_theories_give_the_final_size_of_bond_percolation(Method method, string model)
    {
        // On degree 4, a link fails to infect with probability θ = 1 − T + T (1 − up) θ³.
        double theta = 0;
        for (int round = 0; round < 200; round++)
        {
            theta = 0.4 + (0.6 * 0.99 * Math.Pow(theta, 3));
        }

        CompartmentPrediction end = On(Complete(5), model, method).Final(Start.Random(0.01), Token);
        Near.Relative(1 - (0.99 * Math.Pow(theta, 4)), end.Fractions[^1], 1e-6);
        CompartmentPrediction byDegree = On(Complete(5), model, Method.Hpa).Final(Start.Random(0.01), Token);
        Near.Relative(byDegree.Peak.Value, end.Peak, 1e-6);
        Near.Relative(byDegree.PeakTime.Value, end.PeakTime, 1e-5);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_outbreak_that_only_falls_peaks_at_once_and_one_that_only_rises_has_no_peak_time(Method method)
    {
        CompartmentPrediction falling = On(Complete(5), "sir:infection=0.1", method).Final(Start.Random(0.2), Token);
        Assert.Equal((0.2, 0), (falling.Peak, falling.PeakTime));
        Assert.Equal([1, 0, 0], On(Complete(5), "sir:infection=1", method).Final(Start.Random(0), Token).Fractions);
        CompartmentPrediction rising = On(Complete(5), "sir:infection=1,recovery=0", method)
            .Final(Start.Random(0.2), Token);
        Near.Relative(1, rising.Peak, 1e-6);
        Assert.Null(rising.PeakTime);
    }

    [Theory]
    [InlineData(Method.Hmf, 0.2)]
    [InlineData(Method.Qmf, 0.2)]
    [InlineData(Method.Hmf, 0.02)]
    public void Sirs_in_mean_field_rests_at_its_closed_form(Method method, double waning)
    {
        CompartmentEquations sirs = new(
            CompartmentModel.Parse("sirs:infection=0.5,waning=1").With("waning", waning),
            Complete(6),
            method
        );
        double infectious = 0.6 * waning / (1 + waning);
        Near.Relative(infectious, sirs.Stationary(Start.Nodes("0"), Token).Fractions[1], 1e-7);
        Near.Relative(infectious, sirs.Evolve(Start.Nodes("0"), 1e12, 2, Token).Fractions[1], 1e-6);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Sirs_rests_where_its_time_course_leads(Method method)
    {
        CompartmentEquations sirs = On(SmallGraphs.Named("kite10"), "sirs:infection=3,waning=0.8", method);
        double late = sirs.Evolve(Start.Random(0.1), 300, 2, Token).Fractions[1];
        Assert.InRange(late, 0.1, 0.5);
        Near.Relative(late, sirs.Stationary(Start.Hubs(1), Token).Fractions[1], 1e-6);
        Assert.Contains("unstable", sirs.Stationary(Start.Random(0), Token).Note);
        CompartmentPrediction extinct = On(Complete(4), "sirs:infection=0.2,waning=0.8", method)
            .Stationary(Start.Random(), Token);
        Assert.Equal([1, 0, 0], extinct.Fractions);
        Assert.Null(extinct.Note);
    }

    [Fact]
    public void A_thinned_distribution_gives_the_final_size_of_all_its_degrees()
    {
        DegreeLaw law = Laws.Power(2e4);
        double Spared(double theta, int fewer) =>
            law
                .Degrees.Zip(law.Shares, (k, share) =>
                    share * (fewer == 0 ? 1 : k / law.MeanDegree) * Math.Pow(theta, k - fewer)
                )
                .Sum();
        double theta = 0;
        for (int round = 0; round < 200; round++)
        {
            theta = 0.8 + (0.2 * 0.999 * Spared(theta, 1));
        }

        CompartmentPrediction end = new CompartmentEquations(CompartmentModel.Parse("sir:infection=0.25"), law).Final(
            Start.Random(0.001),
            Token
        );
        Near.Relative(0.999 * Spared(theta, 0), end.Fractions[0], 1e-6);
        Assert.Equal(0.999 * Math.Pow(theta, law.Degrees[40]), end.ByDegree[3 * 40], 1e-4);
    }

    [Fact]
    public void What_a_theory_cannot_do_is_refused()
    {
        var sirs = CompartmentModel.Parse("sirs:infection=1,waning=1");
        string Refusal(Func<object> call) => Assert.Throws<InputException>(call).Message;
        Assert.Contains("links", Refusal(() => new CompartmentEquations(sirs, Laws.Even(4), Method.Qmf)));
        Assert.Contains("Use hmf", Refusal(() => new CompartmentEquations(sirs, Laws.Even(4), Method.Ame)));
        Assert.Contains(
            "need not end",
            Refusal(() => new CompartmentEquations(sirs, Laws.Even(4)).Final(Start.Random(), Token))
        );
        Assert.Contains(
            "direction",
            Refusal(() => new CompartmentEquations(sirs, Network.FromDirectedLinks([(0, 1)]), Method.Hpa))
        );
    }

    internal static CompartmentEquations On(Network network, string model, Method method) =>
        new(CompartmentModel.Parse(model), network, method);

    internal static Network Complete(int nodes) =>
        Network.FromLinks(Enumerable.Range(0, nodes).SelectMany(a => Enumerable.Range(0, a).Select(b => (b, a))));
}
