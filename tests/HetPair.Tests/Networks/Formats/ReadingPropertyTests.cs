using HetPair.Networks;

namespace HetPair.Tests.Networks.Formats;

public class ReadingPropertyTests
{
    private static readonly string[] AwkwardLabels =
    [
        "0",
        "1",
        "007",
        "a b",
        "x,y",
        "é;ü",
        "#tag",
        "%",
        "say \"hi\"",
        "source",
        "<&>",
        "{",
        "k",
        "=A1",
        "NA",
        "#N/A x",
        "12345678901234567890",
    ];

    [Theory]
    [InlineData("net.txt")]
    [InlineData("net.csv")]
    [InlineData("net.graphml")]
    [InlineData("net.txt.gz")]
    public void What_is_written_is_read_back(string name)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 400; trial++)
        {
            bool weighted = trial % 3 == 0,
                awkward = trial % 4 == 0;
            int size = random.Next(2, 40);
            string Label() => awkward ? AwkwardLabels[random.Next(AwkwardLabels.Length)] : $"{random.Next(size)}";
            (string, string)[] links =
            [
                ("0", "1"),
                .. Enumerable
                    .Range(0, random.Next(50))
                    .Select(_ => (Label(), Label()))
                    .Where(link => link.Item1 != link.Item2),
            ];
            random.Shuffle(links);
            Network network = weighted
                ? Network.FromWeightedLinks(links.Select(link => (link.Item1, link.Item2, random.Next(1, 40) / 8.0)))
                : Network.FromLinks(links);
            var bytes = new MemoryStream();
            network.Write(bytes, name);
            Assert.Equal(
                Files.Describe(network),
                Files.Describe(Files.Read(bytes.ToArray(), new() { Weighted = weighted }).Network)
            );
        }
    }

    [Theory]
    [InlineData("matrix-market")]
    [InlineData("konect")]
    [InlineData("dimacs")]
    [InlineData("dot")]
    [InlineData("gml")]
    [InlineData("graphml")]
    [InlineData("gexf")]
    [InlineData("node-link-json")]
    public void A_file_that_declares_its_extent_never_loses_links_to_a_cut(string format)
    {
        string text = Samples.Of(format);
        int links = Files.Read(text).Network.LinkCount;
        for (int length = text.IndexOf('\n') + 1; length < text.Length; length++)
        {
            Exception error = Record.Exception(() =>
                Assert.Equal(links, Files.Read(text[..length], new() { Format = format }).Network.LinkCount)
            );
            Assert.True(error is null or InputException, $"Cut at {length}: {error}");
        }
    }
}
