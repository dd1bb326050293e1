using System.Text;
using System.Text.RegularExpressions;
using HetPair.Networks;
using HetPair.Networks.Formats;

namespace HetPair.Tests.Networks.Formats;

public class FormatTests
{
    private static readonly ReadOptions Weighted = new() { Weighted = true };

    [Fact]
    public void Every_sample_is_detected_and_read() => Assert.All(Samples.All, sample =>
        {
            NetworkFile file = Files.Read(sample.Text);
            Assert.Equal(
                (sample.Format, Regex.Replace(sample.Links, @":[\d.]+", "")),
                (file.Format, Files.Describe(file.Network))
            );
            if (sample.Links.Contains(':'))
            {
                Assert.Equal(sample.Links, Files.Describe(Files.Read(sample.Text, Weighted).Network));
            }
        });

    [Fact]
    public void Every_text_format_of_links_has_a_sample() =>
        Assert.Equal(
            ["numpy", "matlab", "degree-table", "degree-sequence"],
            FileFormats.Names.Except(Samples.All.Select(sample => sample.Format))
        );

    [Fact]
    public void Encodings_and_line_ends_change_nothing() => Assert.All(Samples.All, sample =>
        {
            string expected = Files.Describe(Files.Read(sample.Text).Network);
            foreach (
                Encoding encoding in new[]
                {
                    Encoding.UTF8,
                    Encoding.Unicode,
                    Encoding.BigEndianUnicode,
                    Encoding.UTF32,
                    new UnicodeEncoding(false, false),
                }
            )
            {
                foreach (string end in new[] { "\r", "\r\n" })
                {
                    byte[] bytes =
                    [
                        .. encoding.GetPreamble(),
                        .. encoding.GetBytes(sample.Text.ReplaceLineEndings(end)),
                    ];
                    Assert.Equal(expected, Files.Describe(Files.Read(bytes).Network));
                }
            }
        });

    [Fact]
    public void A_code_page_is_assumed_aloud_or_chosen()
    {
        byte[] bytes = [0xE9, 0x20, 0xE8];
        NetworkFile assumed = Files.Read(bytes);
        Assert.Equal("è-é", Files.Describe(assumed.Network));
        Assert.Contains("--encoding", Assert.Single(assumed.Notes));
        Assert.Equal("и-й", Files.Describe(Files.Read(bytes, new() { Encoding = "cp1251" }).Network));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Long_lists_keep_their_labels_and_line_numbers(string end)
    {
        string[] odd = ["007", "0", "16777216", "999999999999999999", "9999999999999999999"];
        (string From, string To)[] links =
        [
            .. Enumerable.Range(1, 5000).Select(i => ($"{i}", i % 1500 < 5 ? odd[i % 1500] : $"{i + 1}")),
        ];
        string text = string.Concat(links.Select(link => $"{link.From} {link.To}{end}"));
        Assert.Equal(Files.Describe(Network.FromLinks(links)), Files.Describe(Files.Read(text).Network));
        Assert.Contains("line 5001", Files.Refusal($"{text}12{end}{text}"));
    }

    [Fact]
    public void Loops_and_repeats_are_counted()
    {
        NetworkFile file = Files.Read("1 2\n2 1\n1 2\n2 9\n5 5\n");
        Assert.Equal((1, 2, "1-2 2-9 5"), (file.Loops, file.Repeats, Files.Describe(file.Network)));
        Assert.Equal("1 self-loop and 2 repeated links were dropped on reading.", file.DescribeDropped());
        Assert.Equal("1 self-loop was dropped on reading.", Files.Read("1 2\n2 2\n").DescribeDropped());
    }

    [Theory]
    [InlineData("a b 2\nb a 2\nb c 3\n", "a-b:2 b-c:3")]
    [InlineData("a b 2\nb a 2\nb c 3\nc b 5\nc d 1\n", "a-b:2 b-c:4 c-d:1")]
    [InlineData("a b 1\na b 1\nb a 1\nb c 1\nc b 1\n", "a-b:3 b-c:2")]
    [InlineData("a b 1\nb c 0\n", "a-b:1 c")]
    [InlineData("a;b;1,125\nb;c;0,5\n", "a-b:1.125 b-c:0.5")]
    public void Repeated_weights_are_merged_without_distortion(string text, string links) =>
        Assert.Equal(links, Files.Describe(Files.Read(text, Weighted).Network));

    [Theory]
    [InlineData("1 2 0.5\n2 3 1\n", "weights are ignored")]
    [InlineData("source,target,type\na,b,Directed\n", "Directions are ignored")]
    [InlineData("0 1 0\n0 0 1\n1 0 0\n", "Directions are ignored")]
    [InlineData("# Nodes: 3 Edges: 5\n1 2\n2 3\n", "declares 5 links but holds only 2")]
    [InlineData("""{"nodes":[{"id":"a"}],"links":[{"source":"a","target":"b"}]}""", "does not list")]
    [InlineData("Ann b\nb c\nann c\n", "look alike")]
    [InlineData("Zo\u00EB b\nb c\nZoe\u0308 c\n", "look alike")]
    public void What_is_ignored_or_doubtful_is_noted(string text, string note) =>
        Assert.Contains(Files.Read(text).Notes, actual => actual.Contains(note));

    [Theory]
    [InlineData("k,count\n1,6\n3,2\n", null, 8)]
    [InlineData("# k P(k)\n1 0.75\n3 0.25\n", 100L, 100)]
    [InlineData("1;0,75\n3;0,25\n", 100L, 100)]
    [InlineData("1\n3\n1\n1\n", null, 4)]
    [InlineData("[1, 1, 3, 1, 1, 3, 1, 1]", null, 8)]
    [InlineData("node,degree\na,1\nb,3\nc,1\nd,1\n", null, 4)]
    public void Degrees_give_a_law_and_no_network(string text, long? nodes, double count)
    {
        NetworkFile file = Files.Read(text, new() { Nodes = nodes });
        Assert.Null(file.Network);
        Assert.Equal(
            (count, 1.5, 3.0),
            (file.DegreeLaw.NodeCount, file.DegreeLaw.MeanDegree, file.DegreeLaw.SecondMoment)
        );
    }

    [Theory]
    [InlineData("*Vertices 3\n1 a\n2 b\n3 c\n*Edges :1 \"likes\"\n1 2\n*Edges :2 \"hates\"\n2 3\n")]
    [InlineData("dl n=3 nm=2 format=lh diagonal absent\nlabels: a b c\nlevel labels: likes hates\ndata:\n1 0 0\n0 0 1")]
    [InlineData("dl n=3 nm=2 format=el1 labels embedded matrix labels: likes hates\ndata:\na b\n!\nb c\n!\n")]
    [InlineData("a likes b\nb hates c\n")]
    public void Relations_are_merged_aloud_or_one_is_chosen(string text)
    {
        Assert.Contains(Files.Read(text).Notes, note => note.Contains("'likes', 'hates' were merged"));
        Assert.Equal("b-c a", Files.Describe(Files.Read(text, new() { Entry = "hates" }).Network));
        Assert.Contains("one of 'likes', 'hates'", Files.Refusal(text, new() { Entry = "knows" }));
    }

    [Fact]
    public void Options_settle_what_content_leaves_open()
    {
        const string Text = "n,p,q,cost\n1,a,b,2\n2,b,c,3\n";
        Assert.Contains("--columns 2,3", Files.Refusal(Text));
        Assert.Equal("a-b:2 b-c:3", Files.Describe(Files.Read(Text, Weighted with { Columns = "P,3,cost" }).Network));
        Assert.Equal(157, Files.Read("1 100\n2 50\n3 7\n", new() { Format = "degree-table" }).DegreeLaw.NodeCount);
    }
}
