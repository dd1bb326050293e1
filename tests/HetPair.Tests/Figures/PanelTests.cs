using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Options;
using HetPair.Analysis.Output;
using HetPair.Figures.Charts;
using HetPair.Figures.Panels;
using HetPair.Networks;
using HetPair.Networks.Measures;

namespace HetPair.Tests.Figures;

public class PanelTests
{
    private const string Regular = "regular:n=100,k=4";
    private const string Hpa = "heterogeneous pair approximation (hpa)";

    [Fact]
    public void An_ising_scan_draws_the_order_down_to_a_marked_critical_point()
    {
        Answer answer = Ask(Goal.Scan, Regular, "model glauber", "over temperature=2..4", "points 3", "method hpa");
        Chart chart = AnswerPanels.Of(answer)[0];
        Assert.Equal(("temperature", "magnetization |m|"), (chart.X.Title, chart.Y.Title));

        // The Bethe lattice: tanh(1/T) = 1/(k − 1), and m follows from the cavity field h.
        Datum critical = Assert.Single(chart.Traces.Single(trace => trace.Shape == Shape.Ring).Data);
        Assert.Equal(1 / Math.Atanh(1 / 3.0), critical.X, 1e-5);
        IReadOnlyList<Datum> stable = chart.Traces.Single(trace => trace.Label == Hpa).Data;
        Assert.Equal(2, stable.Count(datum => datum == critical));
        Datum[] ordered = [.. stable.Where(datum => datum.Y > 1e-6)];
        Assert.True(ordered.Length > 30);
        Assert.All(ordered, datum =>
        {
            double field = 1;
            for (int step = 0; step < 20_000; step++)
            {
                field = 3 * Math.Atanh(Math.Tanh(1 / datum.X) * Math.Tanh(field));
            }

            Assert.Equal(Math.Tanh(4 * field / 3), datum.Y, datum.Y > 0.3 ? 0.008 : 0.02);
        });
        Assert.Equal(["unstable state (thin line)", "critical point"], chart.Keys!.Select(key => key.Label));
        Assert.Equal(
            3,
            answer[Method.Hpa].Tables["branches"].Column("parameter")!.Where(double.IsInteger).Distinct().Count()
        );
    }

    [Fact]
    public void Stable_and_unstable_branches_meet_at_a_fold()
    {
        BranchState[] states =
        [
            .. new[] { 1.0, 2 }.Select(x => new BranchState(1, new(x, 2 + (x / 4) + Math.Sqrt(2.5 - x)), true)),
            .. new[] { 1.0, 2 }.Select(x => new BranchState(2, new(x, 2 + (x / 4) - Math.Sqrt(2.5 - x)), false)),
            .. new[] { 1.0, 2, 3 }.Select(x => new BranchState(0, new(x, 0), true)),
        ];
        Trace[] traces = [.. new BranchLines(states, null, [1, 2.5]).Traces(new("", Mark.Line, Palette.Blue, []))];
        Assert.Equal([false, true], traces.Select(trace => trace.IsThin));
        Assert.All(traces, trace => Assert.Equal(2.625, trace.Data.Single(datum => datum.X == 2.5).Y, 1e-12));
    }

    [Fact]
    public void A_time_course_of_three_points_is_drawn_from_many_and_keeps_its_three()
    {
        Answer answer = Ask(
            Goal.Evolve,
            Regular,
            "model sis:infection=0.5",
            "up 0.01",
            "until 10",
            "points 3",
            "method hmf"
        );
        Chart chart = AnswerPanels.Of(answer)[0];
        Assert.Equal("fraction infected", chart.Y.Title);
        Assert.True(chart.Traces[0].Data.Count > 100);

        // Logistic growth at the rate 0.5 × 4 − 1, towards 1/2.
        Assert.All(chart.Traces[0].Data, datum => Assert.Equal(0.5 / (1 + (49 * Math.Exp(-datum.X))), datum.Y, 1e-4));
        Assert.Equal(3, answer[Method.Hmf].Tables["series"].Rows.Count);
        Assert.Equal(
            new(
                "SIS epidemic on a random regular network (N = 100, k = 4)",
                "100 nodes, 200 links; infection rate = 0.5, recovery rate = 1; start: each node infected with probability 0.01"
            ),
            QuestionWords.Heading(answer)
        );
    }

    [Fact]
    public void A_parameter_that_is_named_after_a_greek_letter_is_printed_as_one()
    {
        Answer answer = Ask(
            Goal.Scan,
            Regular,
            "up-rate beta*m+betas",
            "down-rate mu",
            "set mu=1,betas=0",
            "over beta=0.1..1",
            "method hmf"
        );
        Assert.Equal("β", AnswerPanels.Of(answer)[0].X.Title);
        Assert.Contains("up rate β*m+betas, down rate μ", QuestionWords.Heading(answer).Details);
    }

    [Fact]
    public void A_conserved_fraction_gets_no_panel() =>
        Assert.Equal(
            ["density of active links ρ"],
            AnswerPanels.Of(Ask(Goal.Evolve, Regular, "until 2", "method pa")).Select(chart => chart.Y.Title)
        );

    [Theory]
    [InlineData("up 0.5")]
    [InlineData("up 0.1")]
    [InlineData("opinions 3")]
    [InlineData("opinions all")]
    public void A_theory_s_survival_curve_falls_and_has_its_consensus_time_as_its_area(string start)
    {
        Answer answer = Ask(Goal.Predict, "regular:n=1e6,k=4", start, "method hpa");
        double mean = answer[Method.Hpa]["consensus_time"]!.Value;
        Datum[] curve = TheoryCurves.Survival(answer[Method.Hpa], answer.Question, 12 * mean);
        Assert.Equal(1, (curve.Sum(datum => datum.Y) - 0.5) * curve[1].X / mean, 0.005);
        Assert.All(curve.Zip(curve.Skip(1)), pair => Assert.True(pair.Second.Y <= pair.First.Y + 1e-12));

        // Its tail decays as the active links do.
        double rate = Math.Log(curve[^2].Y / curve[^1].Y) / curve[1].X;
        Assert.Equal(2, rate * answer[Method.Hpa]["tau"]!.Value, 0.002);
    }

    [Fact]
    public void Active_links_of_a_finite_network_decay_and_keep_two_thirds_in_surviving_runs()
    {
        Answer answer = Ask(Goal.Evolve, "complete:n=12", "until 40", "points 3", "method hmf,forward", "runs 3000");
        IReadOnlyList<Chart> panels = AnswerPanels.Of(answer);
        Datum finite = panels[0].Traces.Single(trace => trace.IsThin).Data.Single(datum => datum.X == 20);

        // Mean field has τ = N, and the magnetization of surviving runs ends up uniform.
        Assert.Equal(0.5 * Math.Exp(-2 * 20 / 12.0), finite.Y, 1e-6);
        Assert.Equal(2 / 3.0 * 0.5, panels[2].Traces[0].Data[^1].Y, 1e-4);
    }

    [Fact]
    public void A_theory_without_an_outbreak_stands_beside_the_mean_of_all_runs()
    {
        Answer answer = Ask(
            Goal.Compare,
            "ring:n=30",
            "model sir:infection=3",
            "up-nodes 0",
            "method hpa-links,qmf,forward",
            "runs 200"
        );
        Assert.Equal(
            ["qmf, simulation", "hpa-links, simulation"],
            AnswerPanels.Of(answer).Take(2).Select(chart => string.Join(", ", chart.Y.Categories!))
        );
        Assert.EndsWith("start: node 0 infectious", QuestionWords.Heading(answer).Details);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(1500)]
    public void A_ring_is_drawn_as_a_circle_also_from_a_sample_of_its_pairs(int nodes)
    {
        double[] radii =
        [
            .. StressLayout
                .Of(Network.FromLinks(Enumerable.Range(0, nodes).Select(node => (node, (node + 1) % nodes))))
                .Select(place => double.Hypot(place.X, place.Y)),
        ];
        Assert.InRange(radii.Max() / radii.Min(), 1, 1.1);
    }

    [Fact]
    public void Fixation_has_its_well_mixed_line_in_every_panel()
    {
        Answer answer = Ask(Goal.Predict, "ucm:n=100,gamma=3", "measure fixation", "fitness 1.05", "method hmf,hpa");
        Datum[][] mixed =
        [
            .. AnswerPanels
                .Of(answer)
                .Select(chart => chart.Traces.Single(t => t.Label == "well-mixed population").Data.ToArray()),
        ];
        double moran = (1 - (1 / 1.05)) / (1 - Math.Pow(1.05, -100));
        Assert.Equal(moran, mixed[0][0].X, 1e-7);
        Assert.Equal(moran, mixed[1][10].Y, 1e-7);
        Assert.Equal(moran, mixed[2][0].Y, 1e-7);
    }

    [Fact]
    public void Cooperation_has_one_panel_with_the_ratios_that_favour_it()
    {
        Chart chart = Assert.Single(AnswerPanels.Of(Ask(Goal.Cooperate, "ring:n=10")));

        // On a regular network, (N − 2)/(N/k − 2).
        Assert.Equal(8 / 3.0, chart.Traces.Single(trace => trace.Label == "cooperation is favoured").Data[0].X, 1e-6);
    }

    [Fact]
    public void Zealots_are_marked_on_the_network_whose_other_nodes_show_their_reach()
    {
        Answer answer = Ask(Goal.Predict, "ring:n=8", "zealots-up 0", "zealots-down 4", "by-node true", "method qmf");
        Chart chart = AnswerPanels.Of(answer)[0];
        Assert.Equal(("Probability of being up (exact)", "probability of being up"), (chart.Title, chart.Map!.Title));
        Assert.Equal(["up zealot", "down zealot"], chart.Traces.Select(trace => trace.Label));
        Assert.Equal(
            [double.NaN, 0.75, 0.5, 0.25, double.NaN],
            chart.Map.Nodes.Take(5).Select(node => Math.Round(node.Value, 6))
        );
    }

    [Fact]
    public void An_epidemic_s_nodes_come_from_the_model_itself_and_not_from_a_theory()
    {
        Answer answer = Ask(
            Goal.Compare,
            "star:n=4",
            "model sir:infection=1",
            "up-hubs 1",
            "by-node true",
            "method qmf,exact"
        );
        NodeMap map = AnswerPanels.Of(answer)[0].Map!;
        Assert.Equal(["0", "1", "2", "3"], map.Nodes.Select(node => node.Label));
        Assert.Equal([0.5, 0.5, 0.5], map.Nodes.Select(node => Math.Round(node.Value, 6)).Where(double.IsFinite));
    }

    [Fact]
    public void Of_lines_that_coincide_the_lowest_is_widest_and_the_others_take_turns()
    {
        Answer answer = Ask(Goal.Evolve, Regular, "until 3", "method hmf,pa,hpa,hpa-correlated");
        var panel = new ChartModel(AnswerPanels.Of(answer)[0]);
        var overlaps = new LineOverlaps([panel]);
        Trace[] traces = [.. overlaps.InOrder(panel.Chart.Traces)];
        Assert.Equal(Hpa, traces[0].Label);
        Assert.All(traces[1..], upper => Assert.True(overlaps.WidthOf(traces[0]) > overlaps.WidthOf(upper) + 1));
        Assert.Equal([null, (0, 2), (1, 2), null], traces.Select(trace => overlaps.TurnOf(panel, trace)));
    }

    [Fact]
    public void Ticks_are_few_distinct_and_within_any_range()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            double low = Math.Pow(10, (24 * random.NextDouble()) - 12),
                high = low * (1 + Math.Pow(10, (10 * random.NextDouble()) - 4));
            var axis = ChartAxis.Fit(new("", IsLog: trial % 2 == 0), [low, high], margin: 0.04);
            Assert.InRange(axis.Ticks.Major.Length, 1, 8);
            Assert.Distinct(axis.Ticks.Labels);
            Assert.All(axis.Ticks.Major, tick => Assert.InRange(axis.Fraction(tick), -1e-6, 1 + 1e-6));
        }
    }

    [Fact]
    public void A_terminal_is_spared_the_means_over_surviving_runs()
    {
        Answer answer = Ask(Goal.Evolve, "star:n=4", "model sir:infection=1", "until 3", "points 2", "method exact");
        var (rows, remark) = Excerpts.Abridged(answer, "series");
        Assert.Equal(["method", "model", "start", "time", "S", "I", "R"], rows.First().Keys);
        Assert.Contains("--table series", remark);
    }

    [Theory]
    [InlineData("method hpa")]
    [InlineData("method hpa-links", "by-node true")]
    public void The_risk_by_degree_leaves_out_a_named_first_case(params string[] options)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("tree.txt", "a b\nb c\nb d\nd e\n");
        Answer answer = Ask(Goal.Predict, path, ["model sir:infection=0.1", "up-nodes a", .. options]);
        Chart chart = AnswerPanels.Of(answer).Single(panel => panel.Title == "Risk by degree");

        // With the first case, the three leaves would have a mean risk above 1/3.
        Assert.InRange(chart.Traces.Single().Data.Single(mean => mean.X == 1).Y, 1e-3, 0.05);
    }

    private static Answer Ask(Goal goal, string spec, params string[] options)
    {
        Dictionary<string, string> given = options
            .Select(option => option.Split(' '))
            .ToDictionary(o => o[0], o => o[1]);
        Question question = OptionParser.Parse(goal, NetworkSource.Open(spec), given);
        return (question with { Sampling = question.Sampling with { Seed = 1 } }).Ask();
    }
}
