using System.Text;
using System.Xml.Linq;
using HetPair.Analysis.Charts;
using HetPair.Figures.Charts;

namespace HetPair.Tests.Figures;

public class ChartFileTests
{
    private static readonly Datum[] Decay =
    [
        .. new[] { 1.0, 3, 10, 30, 100 }.Select(k => new Datum(k, 1 / (k * k), 0.4 / (k * k))),
    ];

    private static readonly Chart[] Panels =
    [
        new(
            "Log axes",
            new("degree k", IsLog: true),
            new("ρ_{k}", IsLog: true),
            [new("hpa", Mark.Dashed, "#0072B2", Decay), new("dual", Mark.Points, "#0072B2", Decay)]
        ),
        new(Markup.Literal("<b>a_{1}^{2}"), new("t"), new("y"), [new("forward", Mark.Band, "#0072B2", Decay)]),
        new("Heat", new("k", IsLog: true), new("k′", IsLog: true), [])
        {
            Heat = new("ρ_{kk′}", [.. Decay.SelectMany(a => Decay.Select(b => (a.X, b.X, Math.Log(a.X * b.X))))]),
        },
        new(
            "Gaps",
            new("x"),
            new("y", IsLog: true),
            [new("one", Mark.Line, "#0072B2", [new(1, 0), new(2, double.NaN), new(3, 4)])]
        ),
    ];

    [Theory]
    [InlineData("f.png", "PNG")]
    [InlineData("f.svg", "<svg")]
    [InlineData("f.PDF", "%PDF")]
    public void Writes_the_format_that_the_name_asks_for(string name, string signature)
    {
        using var scratch = new Scratch();
        ChartFile.Save(Panels, scratch.PathOf(name));
        Assert.Contains(signature, Encoding.Latin1.GetString(File.ReadAllBytes(scratch.PathOf(name)), 0, 100));
    }

    [Fact]
    public void Svg_is_whole_and_needs_no_font()
    {
        var svg = XDocument.Load(new MemoryStream(ChartFile.Render(Panels, ".svg")));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "text");
        Assert.Contains("#0072B2", svg.ToString());
    }

    [Fact]
    public void A_black_band_stays_translucent_in_svg() =>
        Assert.Contains(
            "fill-opacity",
            Encoding.UTF8.GetString(
                ChartFile.Render([Panels[0] with { Traces = [new("", Mark.Band, "#0072B2", Decay)] }], ".svg")
            )
        );

    [Fact]
    public void Literal_text_is_not_read_as_a_subscript()
    {
        static byte[] Titled(string title) => ChartFile.Render([Panels[0] with { Title = title }], ".png");
        Assert.NotEqual(Titled("a_{1}"), Titled(Markup.Literal("a_{1}")));
        Assert.Equal(Titled("a{1}"), Titled(Markup.Literal("a{1}")));
    }

    [Fact]
    public void Refuses_an_unknown_format() =>
        Assert.Contains(
            ".png, .svg or .pdf",
            Assert.Throws<InputException>(() => ChartFile.CheckTarget("f.jpg")).Message
        );
}
