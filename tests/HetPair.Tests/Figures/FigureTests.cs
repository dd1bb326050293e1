using System.Globalization;
using HetPair.Analysis;
using HetPair.Analysis.Charts;
using HetPair.Analysis.Methods;
using HetPair.Analysis.Quantities;
using HetPair.Figures;
using HetPair.Figures.Charts;
using HetPair.Figures.Pages;
using HetPair.Figures.Panels;
using HetPair.Networks;

namespace HetPair.Tests.Figures;

public class FigureTests
{
    private const string Hostile = "<img src=x onerror=alert(1)>\"&a_{1}";

    private static readonly Network Star = Network.FromLinks([(0, 1), (0, 2), (0, 3)]);

    [Fact]
    public void Info_shows_the_degree_distribution()
    {
        Chart chart = Assert.Single(AnswerPanels.Of(new Question(Goal.Info, NetworkSource.From(Star)).Ask()));
        Assert.Equal([new(1, 0.75), new(3, 0.25)], Assert.Single(chart.Traces).Data);
    }

    [Fact]
    public void Theory_is_a_line_and_simulation_is_points_with_their_errors()
    {
        Chart chart = AnswerPanels.Of(Handmade()).Single(panel => panel.Title == "Active links by degree");
        Assert.Equal(
            [
                ("heterogeneous pair approximation (hpa)", Mark.Line),
                ("simulation by coalescing random walks", Mark.Points),
            ],
            chart.Traces.Select(trace => (trace.Label, trace.Mark))
        );
        Assert.Equal([new(1, 0.21, 0.01), new(3, 0.29, 0.02)], chart.Traces[1].Data);
    }

    [Fact]
    public void Every_method_has_a_colour_of_its_own() =>
        Assert.Distinct(Enum.GetValues<Method>().Select(method => MethodTraces.Of(method, []).Colour));

    [Fact]
    public void Every_theory_has_a_line_of_its_own_for_print_in_grey() =>
        Assert.Distinct(MethodDeclaration.All.Where(method => method.IsTheory).Select(method => method.Mark));

    [Fact]
    public void A_report_explains_every_method_column_and_figure()
    {
        PageDraft page = Report.Draft(Handmade(), null);
        Assert.Matches("<dt>hpa</dt>\\s*<dd>Heterogeneous pair approximation. Neighbours", page.Body);
        Assert.Matches("<dt>active links</dt>\\s*<dd>The fraction of links", page.Body);
        Assert.Contains("copies the opinion of a random neighbour", page.Body);
        Assert.DoesNotMatch(
            "<td[^>]*></td>\\s*</tr>\\s*<tr>",
            page.Body[page.Body.IndexOf("The network</h2>", StringComparison.Ordinal)..]
        );
        Assert.Equal(page.Panels.Count, page.Body.AsSpan().Count("<figcaption>"));
    }

    [Fact]
    public void A_report_holds_its_origin_and_keeps_users_text_as_text()
    {
        using var scratch = new Scratch();
        Report.Save(Handmade(), scratch.PathOf("r.html"), "hetpair compare " + Hostile);
        string page = File.ReadAllText(scratch.PathOf("r.html"));
        Assert.DoesNotContain("<img src=x", page);
        Assert.Contains("hetpair compare &lt;img src=x onerror=alert(1)&gt;&quot;&amp;a_{1}", page);
        Assert.Contains($"HetPair {Answer.Version}. Seed 77.", page);
        Assert.Contains("0.250 &#177; 0.012", page);
        Assert.DoesNotMatch("(src|href)=\"(?!data:)", page);
    }

    [Fact]
    public void The_culture_changes_no_picture()
    {
        byte[] invariant = ChartFile.Render(AnswerPanels.Of(Handmade()), ".png");
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        german.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = german;
        Assert.Equal(invariant, ChartFile.Render(AnswerPanels.Of(Handmade()), ".png"));
    }

    [Fact]
    public void A_report_does_not_overwrite_a_file_of_another_kind() =>
        Assert.Contains(".html", Assert.Throws<InputException>(() => Report.Save(Handmade(), "network.txt")).Message);

    private static Answer Handmade()
    {
        Answer info = new Question(Goal.Info, NetworkSource.From(Star, Hostile)).Ask();
        return new Answer(info.Question, info.Network)
        {
            Seed = 77,
            Verdict = Hostile,
            Notes = [Hostile],
            Results =
            [
                new MethodResult(Method.Hpa)
                    .Set(Quantity.Start, Hostile)
                    .Set(Quantity.Rho, 0.26)
                    .AddNote(Hostile)
                    .Set(
                        Table.ByDegree.Of(
                            [Quantity.Rho],
                            [
                                [1, 0.2],
                                [3, 0.3],
                            ]
                        )
                    ),
                new MethodResult(Method.Dual)
                    .Set(Quantity.Rho, new Estimate(0.25, 0.012))
                    .Set(Table.ByDegree.Of(Quantity.Rho, [(1, new(0.21, 0.01)), (3, new(0.29, 0.02))])),
            ],
        };
    }
}
