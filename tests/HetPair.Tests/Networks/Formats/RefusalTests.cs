using HetPair.Networks;

namespace HetPair.Tests.Networks.Formats;

public class RefusalTests
{
    [Theory]
    [InlineData(" \n", "is empty")]
    [InlineData("# nothing\n", "no links")]
    [InlineData("source,target\n", "no links")]
    [InlineData("1 1\n2 2\n", "no links other than loops")]
    [InlineData("1 2\n2 3\n3\n4 5\n", "line 3")]
    [InlineData("1 2\n2 3\noops\n", "line 3")]
    [InlineData("# FromNodeId ToNodeId\n1\n1\n2\n", "line 2")]
    [InlineData("1 x\n2 3\n3 4\n", "line 1")]
    [InlineData("(1, 2)\n(2, 3)\n", "line 1")]
    [InlineData("4 3\n0 1\n1 2\n1 3\n", "may count the nodes")]
    [InlineData("node,community\n1,1\n2,1\n3,2\n", "table of nodes")]
    [InlineData("1 2\n2 x\n3 4\n", "line 2")]
    [InlineData("1 2\nthis is garbled\n3 4\n", "line 2")]
    [InlineData("a b\nb c\nthis is quite garbled\nc d\n", "line 3")]
    [InlineData("1 2\n2 3\n3 4 5 6\n4 1\n", "line 3")]
    [InlineData("source,target\na,b\nb,\n", "line 3")]
    [InlineData("source,target\na,b\nSmith, J,c\nc,d\n", "line 3")]
    [InlineData("source,target\na,\"b\nb,c\n", "line 2: a quote")]
    [InlineData("source,target\n1.23457E+17,1.23458E+17\n", "rounded by a spreadsheet")]
    [InlineData("1 100\n2 50\n3 7\n", "--format degree-table")]
    [InlineData("1 1\n2 11\n3 6\n4 6\n5 3\n9 1\n17 1\n", "--format degree-table")]
    [InlineData("0 a b\n1 b c\n2 c a\n", "--columns 2,3")]
    [InlineData("\"\",\"from\",\"to\"\n\"1\",1,2\n\"2\",3,NA\n\"3\",4,NA\n", "line 3: an end of the link is missing")]
    [InlineData("timestamp,duration,caller,callee\n1,50,a,b\n2,70,b,c\n3,20,c,a\n", "--columns 3,4")]
    [InlineData("person1,person2,from,to\nann,bob,2001,2005\nbob,cy,2002,2003\n", "--columns 1,2 if")]
    [InlineData("0: [1, 2]\n1: [0, 2]\n2: [0, 1]\n", "Remove the brackets")]
    [InlineData("1 2;\n2 3;\n3 1;\n", "Remove the brackets")]
    [InlineData("tf1 binds g1\ntf1 binds g2\ntf2 binds g3\n", "--format sif")]
    [InlineData("source,weight\na,1.5\na,2\n", "not an end of a link")]
    [InlineData("Id,Label\n1,a\n2,b\n", "table of nodes")]
    [InlineData("k,P\n1,0.5\n2,0.5\n", "--nodes")]
    [InlineData("0 1 1 0\n1 0 1 0\n1 1 0 1\n", "not square")]
    [InlineData(",a,b,c\na,0,1,1\nb,1,0,1\n", "2 rows for 3 columns")]
    [InlineData(
        "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 3\n",
        "declares 3 entries but holds 2"
    )]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4\n", "line 3")]
    [InlineData("% sym unweighted\n% 3 3 3\n1 2\n2 3\n", "declares 3 links but holds 2")]
    [InlineData("6 7\n2 3 4\n1\n1 4\n", "declares 14 ends")]
    [InlineData("*Vertices 3\n*Matrix\n0 1 1\n1 0 0\n", "declares 9 matrix entries")]
    [InlineData("*Vertices 2\n*Edges\n1 3\n", "line 3")]
    [InlineData("graph [ node [ id 1 ]\nedge [ source 1 target 2 ]", "cut short")]
    [InlineData(
        "<gexf><graph><edges count='2'><edge source='a' target='b'/></edges></graph></gexf>",
        "declares 2 links"
    )]
    [InlineData("<graphml><graph/>\n<graph/></graphml>", "line 2: a second network")]
    [InlineData("""{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":2}]}""", "neither the ids")]
    [InlineData("""{"graph":[["name","club"]],"adjacency":[]}""", "node-link form")]
    [InlineData("digraph G {\na -> b\n", "cut short")]
    [InlineData("<!DOCTYPE html>\n<html>Not found</html>", "web page")]
    public void A_damaged_or_ambiguous_file_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Files.Refusal(text));

    [Theory]
    [InlineData("1 2 1\n2 3 -1\n", "line 2: the link has the negative weight -1")]
    [InlineData("1 2 1\n2 3\n3 4 2\n", "line 2: the link has a missing weight")]
    [InlineData("source;target;weight\na;b;1,234\n", "line 2: the link has a weight that is not")]
    [InlineData("source;target;weight\na;b;1,5\nb;c;1.200\n", "line 3: the link has a weight that is not")]
    [InlineData("source,target,weight\na,b,1\nTotal,,1\n", "line 3")]
    [InlineData("source,target\na,b\n", "weight column is missing")]
    [InlineData("k,count\n1,4\n", "--weighted has no effect")]
    public void Weights_must_be_present_and_not_negative(string text, string cause) =>
        Assert.Contains(cause, Files.Refusal(text, new() { Weighted = true }));

    [Fact]
    public void An_option_that_is_wrong_or_has_no_effect_is_refused()
    {
        Assert.Contains("--columns has no effect", Files.Refusal(Samples.Of("gml"), new() { Columns = "1,2" }));
        Assert.Contains("--nodes has no effect", Files.Refusal("1 2", new() { Nodes = 5 }));
        Assert.Contains("--entry has no effect", Files.Refusal("1 2", new() { Entry = "a" }));
        Assert.Contains("--encoding latin1 has no effect", Files.Refusal("\uFEFF1 2", new() { Encoding = "latin1" }));
        Assert.Contains("no column '3'", Files.Refusal("1 2", new() { Columns = "1,3" }));
        Assert.Contains("edge-list", Files.Refusal("1 2", new() { Format = "nonsense" }));
    }

    [Fact]
    public void A_degree_must_fit_the_network() =>
        Assert.Contains("needs more nodes", Files.Refusal("k,P\n3,0.9\n500,0.1\n", new() { Nodes = 100 }));

    [Theory]
    [InlineData("from,to\nZA,NA\nNA,AO\n", "'NA' was read as a node")]
    [InlineData("10 3\n1 2\n3 4\n5 6\n", "If it counts nodes and links")]
    public void A_doubtful_reading_gets_a_note(string text, string note) =>
        Assert.Contains(note, string.Join(' ', Files.Read(text).Notes));

    [Fact]
    public void Long_ids_and_times_are_not_taken_for_anything_else()
    {
        Assert.Equal(4, Files.Read("% bip\n100000000000000001 1\n100000000000000002 2\n").Network.NodeCount);
        ReadOptions contacts = new()
        {
            Format = "contacts",
            Columns = "1,2",
            Weighted = true,
        };
        Assert.Equal("a-b:2", Files.Describe(Files.Read("a b 20\na b 40\n", contacts).Network));
    }

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            NetworkFile.Read(
                new MemoryStream("1 2\n"u8.ToArray()),
                "input",
                cancellation: new CancellationToken(canceled: true)
            )
        );

    [Fact]
    public void A_missing_file_and_a_folder_are_named()
    {
        using var scratch = new Scratch();
        Assert.Contains(
            "does not exist",
            Assert.Throws<InputException>(() => Network.Read(scratch.PathOf("none"), cancellation: Token)).Message
        );
        Assert.Contains(
            "folder",
            Assert.Throws<InputException>(() => Network.Read(scratch.Folder, cancellation: Token)).Message
        );
    }

    [Fact]
    public void Xml_entities_are_not_resolved()
    {
        using var scratch = new Scratch();
        string outside = new Uri(scratch.Write("label.txt", "b")).AbsoluteUri;
        foreach (string entity in new[] { "\"b\"", $"SYSTEM \"{outside}\"" })
        {
            string text =
                $"<!DOCTYPE graphml [<!ENTITY e {entity}>]><graphml><graph><edge source='a' "
                + "target='b'>&e;</edge></graph></graphml>";
            Assert.Contains("never resolved", Files.Refusal(text));
        }
    }
}
