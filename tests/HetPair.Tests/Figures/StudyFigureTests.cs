using HetPair.Analysis.Charts;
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

    private static StudyFigure Drawn(string text)
    {
        using var scratch = new Scratch();
        var study = Study.Open(scratch.Write("study.toml", text), scratch.PathOf("out"));
        study.Run(threads: 1);
        return new(study, study.Rows());
    }
}
