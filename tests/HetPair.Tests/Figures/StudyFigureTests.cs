using HetPair.Analysis.Charts;
using HetPair.Analysis.Quantities;
using HetPair.Figures.Panels;
using HetPair.Figures.Sweeps;
using HetPair.Studies;

namespace HetPair.Tests.Figures;

public class StudyFigureTests
{
    private const string Sizes = """
        command = "predict"
        network = "regular:n={size},k={k}"
        method = "pa"
        seed = 1
        [parameters]
        size = [100, 1000]
        k = [3, 4]

        """;

    private const string Camps = """
        command = "compare"
        network = "path.gml"
        method = "qmf,dual"
        zealots-down = "6"
        group-by = "camp"
        runs = 50
        seed = 1

        """;

    [Fact]
    public void Sizes_go_on_log_axes_with_a_second_setting_overlaid()
    {
        StudyFigure figure = Drawn(Sizes);
        Chart chart = Assert.Single(figure.Panels);
        Assert.Equal("Voter model on random regular networks", figure.Heading!.Title);
        Assert.Equal((new Scale("number of nodes N", true), new Scale("consensus time T", true)), (chart.X, chart.Y));
        Assert.Equal(["k = 3", "k = 4", "pair approximation (pa)"], chart.Keys!.Select(key => key.Label));
        Assert.Equal(chart.Keys!.Take(2).Select(key => key.Colour), chart.Traces.Select(trace => trace.Colour));

        // T = N ln 2 (k − 1)/(k − 2).
        Assert.Equal(1000 * Math.Log(2) * 1.5, chart.Traces[1].Data[1].Y, 1e-6);
    }

    [Fact]
    public void The_figure_table_chooses_the_axes_the_panels_and_the_title()
    {
        StudyFigure figure = Drawn(
            Sizes + "[figure]\nx = 'k'\ny = ['rho', 'tau']\ncurves = 'none'\nlog = 'y'\ntitle = ''"
        );
        Assert.Null(figure.Heading);
        Assert.Equal(4, figure.Panels.Count);
        Assert.Equal("Decay time τ, N = 1,000", figure.Panels[3].Title);
        Assert.Equal(
            (new Scale("degree k"), new Scale("density of active links ρ", true)),
            (figure.Panels[0].X, figure.Panels[0].Y)
        );
    }

    [Theory]
    [InlineData("y = 'consensus_tim'", "consensus_time")]
    [InlineData("log = 'both'", "line 9")]
    [InlineData("titel = 'a'", "title")]
    public void A_mistake_in_the_figure_table_is_named(string line, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Drawn($"{Sizes}[figure]\n{line}")).Message);

    [Fact]
    public void A_theory_that_is_the_same_for_all_sizes_is_one_line()
    {
        Chart chart = Drawn(
            """
            command = "scan"
            network = ["regular:n=100,k=4", "regular:n=200,k=4"]
            model = "glauber"
            over = "temperature=2..4"
            method = "hmf"
            points = 3
            seed = 1
            """
        ).Panels[0];
        Assert.Equal(("temperature", "magnetization |m|"), (chart.X.Title, chart.Y.Title));
        Assert.Equal(
            Palette.Black,
            Assert.Single(chart.Traces, trace => trace is { Mark: Mark.Dotted, IsThin: false }).Colour
        );
    }

    [Theory]
    [InlineData("zealots-up = ['1', '1,2,4']")]
    [InlineData("zealots-up = '@{list}.txt'\n[parameters]\nlist = ['one', 'three']")]
    public void Lists_of_nodes_are_counted_and_each_group_has_a_curve(string lists)
    {
        StudyFigure figure = Drawn(Camps + lists);
        (Chart up, Chart rho) = (figure.Panels[0], figure.Panels[1]);
        Assert.StartsWith("Voter model with zealots", figure.Heading!.Title);
        Assert.Equal("number of up zealots", up.X.Title);
        Assert.Equal(["camp 0", "camp 1"], up.Keys!.Take(2).Select(key => key.Label));
        Trace[] markers = [.. up.Traces.Where(trace => trace.Mark == Mark.Points)];
        Assert.Equal(up.Keys!.Take(2).Select(key => key.Colour), markers.Select(trace => trace.Colour));
        Assert.Equal([1.0, 3], markers[0].Data.Select(datum => datum.X));

        // Along a path the probability of being up falls linearly from one zealot to the other.
        Assert.Equal(0.8, markers[0].Data[0].Y, 1e-6);
        Assert.Equal(0.2, markers[1].Data[0].Y, 1e-6);
        Assert.Equal("markers: exact", up.Keys![^1].Label);
        Assert.StartsWith("markers: simulation", rho.Keys![^1].Label);
        Assert.EndsWith("whole network", rho.Title);
        Assert.Single(rho.Traces, trace => trace.Mark == Mark.Points);
    }

    [Fact]
    public void Lists_of_one_length_are_rows_that_show_every_group()
    {
        Chart up = Drawn(Camps + "zealots-up = ['1', '2']").Panels[0];
        Assert.Equal(["1", "2"], up.Y.Categories);
        Assert.Equal([Palette.Colour(0), Palette.Colour(1)], up.Traces.Select(trace => trace.Colour).Distinct());
    }

    [Theory]
    [InlineData("model = 'sir:infection=2'\nup-nodes = ['1', '1,2']", "number of starting nodes")]
    [InlineData("model = 'sir:infection=2'\nup-nodes = '1'\nimmune = ['5', '5,6']", "number of immune nodes")]
    public void First_cases_and_immune_nodes_are_counted(string lists, string axis)
    {
        Chart chart = Drawn($"command = 'simulate'\nnetwork = 'path.gml'\nruns = 50\nseed = 1\n{lists}").Panels[0];
        Assert.Equal(axis, chart.X.Title);
        Assert.Equal([1.0, 2], chart.Traces[0].Data.Select(datum => datum.X));
    }

    [Theory]
    [InlineData(2498, 104.65)]
    [InlineData(1532, 500)]
    public void The_error_of_a_mean_is_the_larger_of_the_spread_and_the_propagated_error(double second, double error)
    {
        static OrderedDictionary<string, object> Row(int replicate, double time, double error) =>
            new()
            {
                ["network"] = "ba:n=100,m=2",
                ["replicate"] = replicate,
                ["method"] = "dual",
                ["n"] = 100.0,
                ["consensus_time"] = time,
                ["consensus_time_error"] = error,
            };

        // A task's number is repeated in each of its rows, which makes it no more precise.
        OrderedDictionary<string, object>[] rows = [Row(1, 2532, 147), Row(1, 2532, 147), Row(2, second, 149)];
        var traces = new StudyTraces(rows, StudyAxes.Column("n", "n"), isNumber: true, null, hasSolved: false);
        Datum mean = traces.Of(rows, Quantity.ConsensusTime).Single().Data.Single();
        Assert.Equal((2532 + second) / 2, mean.Y, 1e-9);
        Assert.Equal(error, mean.Error, 0.01);
    }

    [Fact]
    public void A_critical_point_against_the_size_is_one_panel()
    {
        StudyFigure figure = Drawn(
            """
            command = "scan"
            network = ["regular:n=100,k=4", "regular:n=200,k=4"]
            model = "glauber"
            over = "temperature=2..4"
            method = "hmf"
            points = 3
            seed = 1
            [figure]
            x = "n"
            y = "critical_point"
            """
        );
        Assert.Single(Assert.Single(figure.Panels).Traces);
    }

    [Fact]
    public void A_scan_against_another_setting_shows_its_stable_state_and_no_mean_over_branches()
    {
        StudyFigure figure = Drawn(
            """
            command = "scan"
            network = ["regular:n=100,k=6", "regular:n=100,k=8"]
            model = "glauber"
            over = "temperature=1..1.5"
            method = "hmf"
            points = 2
            seed = 1
            [figure]
            x = "k"
            y = "magnetization"
            """
        );
        Datum[] data = [.. figure.Panels.SelectMany(panel => panel.Traces).SelectMany(trace => trace.Data)];
        Assert.NotEmpty(data);
        Assert.All(data, datum => Assert.InRange(datum.Y, 0.99, 1));
    }

    [Fact]
    public void Small_curves_that_differ_are_not_taken_for_one() =>
        Assert.Equal(
            2,
            Drawn(
                """
                command = "predict"
                network = ["regular:n=60,k=4", "regular:n=100,k=4"]
                measure = "fixation"
                fitness = [0.5, 0.6]
                method = "hmf"
                seed = 1
                [figure]
                x = "fitness"
                """
            )
                .Panels[0]
                .Traces.Select(trace => trace.Colour)
                .Where(colour => colour != Palette.Black)
                .Distinct()
                .Count()
        );

    [Fact]
    public void A_theory_without_states_has_no_lines_even_with_hysteresis() =>
        Assert.Empty(new BranchLines([], 0.3, [0.2, 0.4]).Traces(new("", Mark.Line, Palette.Black, [])));

    [Fact]
    public void Hysteresis_that_reaches_the_end_of_the_range_has_no_fold_there()
    {
        BranchState[] states =
        [
            new(0, new(0, 1), true),
            new(0, new(1, 0.9), true),
            new(1, new(0, 0.1), false),
            new(1, new(1, 0.2), false),
        ];
        Trace stable = new BranchLines(states, null, [1 + 1e-15]).Traces(new("", Mark.Line, Palette.Black, [])).First();
        Assert.Equal(0.9, stable.Data.Where(datum => double.IsFinite(datum.Y)).Min(datum => datum.Y));
    }

    private static StudyFigure Drawn(string text)
    {
        using var scratch = new Scratch();
        IEnumerable<string> nodes = Enumerable.Range(1, 6).Select(at => $"node [ id {at} camp {at / 4} ]"),
            links = Enumerable.Range(1, 5).Select(at => $"edge [ source {at} target {at + 1} ]");
        scratch.Write("path.gml", $"graph [\n{string.Join('\n', nodes.Concat(links))}\n]\n");
        scratch.Write("one.txt", "1\n");
        scratch.Write("three.txt", "1\n2\n4\n");
        var study = Study.Open(scratch.Write("study.toml", text), scratch.PathOf("out"));
        study.Run(threads: 1);
        return new(study, study.Rows());
    }
}
