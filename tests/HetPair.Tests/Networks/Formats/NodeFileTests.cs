using HetPair.Networks;
using HetPair.Networks.Formats.Nodes;

namespace HetPair.Tests.Networks.Formats;

public class NodeFileTests
{
    [Theory]
    [InlineData(
        """graph [ node [ id 1 label "a" party "x" ] node [ id 2 label "b" party 7 ] edge [ source 1 target 2 ] ]"""
    )]
    [InlineData(
        "<graphml><key id='k' for='node' attr.name='party'><default>7</default></key><graph>"
            + "<node id='a'><data key='k'>x</data></node><node id='b'/><edge source='a' target='b'/></graph></graphml>"
    )]
    [InlineData(
        "<gexf><graph><attributes class='node'><attribute id='0' title='party'><default>7</default></attribute>"
            + "</attributes><nodes><node id='1' label='a'><attvalues><attvalue for='0' value='x'/></attvalues></node>"
            + "<node id='2' label='b'/></nodes><edges><edge source='1' target='2'/></edges></graph></gexf>"
    )]
    [InlineData("""{"nodes":[{"id":"a","party":"x"},{"id":"b","party":7}],"links":[{"source":"a","target":"b"}]}""")]
    [InlineData(
        """{"elements":[{"data":{"id":"a","party":"x"}},{"data":{"id":"b","party":7}},"""
            + """{"data":{"source":"a","target":"b"}}]}"""
    )]
    [InlineData("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n*Partition party\n*Vertices 2\nx\n7\n")]
    public void Attributes_come_with_the_network(string text) =>
        Assert.Equal("a=x b=7", Files.Describe(Files.Read(text), "party"));

    [Theory]
    [InlineData("id,party\n1,x\n2,y\n9,z\n", "party")]
    [InlineData("who;party\n9;z\n2.0;y\n1.0;x\n", "party")]
    [InlineData("Our survey\n\nage,Node,party\n2,1,x\n3,2,y\n", "party")]
    [InlineData(",node,party\n0,9,z\n1,2,y\n2,1,x\n", "party")]
    [InlineData(",party\n1,x\n2,y\n", "party")]
    [InlineData("\"party\"\n\"1\" \"x\"\n\"2\" \"y\"\n", "party")]
    [InlineData("# index, party\n1,x\n2,y\n", "party")]
    [InlineData("9 z\n1 x\n2 y\n", "column2")]
    public void A_node_table_is_matched_by_its_column_of_labels(string table, string attribute)
    {
        using var scratch = new Scratch();
        NetworkFile file = Files.Read("1 2\n2 3\n", new() { NodeTable = scratch.Write("people", table) });
        Assert.Equal("1=x 2=y", Files.Describe(file, attribute));
        Assert.Contains("2 of the 3 nodes", Assert.Single(file.Notes));
    }

    [Theory]
    [InlineData("id,party\n8,x\n9,y\n", "no column holds the labels")]
    [InlineData("id,party\n1,x\n1,y\n", "two rows")]
    [InlineData("id,name,party\n1,Li, A,x\n2,Bo,y\n", "more cells")]
    public void A_node_table_that_does_not_fit_is_refused(string table, string cause)
    {
        using var scratch = new Scratch();
        Assert.Contains(cause, Files.Refusal("1 2\n", new() { NodeTable = scratch.Write("people", table) }));
    }

    [Fact]
    public void A_node_table_may_use_the_ids_of_labelled_nodes()
    {
        using var scratch = new Scratch();
        ReadOptions options = new() { NodeTable = scratch.Write("people", "id,party\n2,y\n1,x\n") };
        Assert.Equal("a=x b=y", Files.Describe(Files.Read("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", options), "party"));
    }

    [Fact]
    public void The_node_table_in_an_archive_is_the_one_that_goes_with_the_links()
    {
        byte[] zip = Packed.Zip(
            ("one-edges.csv", "source,target\na,b\n"),
            ("one-nodes.csv", "id,party\na,x\nb,y\n"),
            ("two-edges.csv", "source,target\na,b\n"),
            ("two-nodes.csv", "id,party\na,p\nb,q\n")
        );
        Assert.Equal("a=p b=q", Files.Describe(Files.Read(zip, new() { Entry = "two-edges.csv" }), "party"));
        Assert.Equal("1=a 2=b", Files.Describe(Files.Read(Packed.All["xlsx"]), "Label"));
    }

    [Theory]
    [InlineData("2\n4\n", "2|4")]
    [InlineData("\uFEFFnode\r\n2\r\n\r\n4\r\n", "2|4")]
    [InlineData("2,4", "2|4")]
    [InlineData("2 4\n", "2|4")]
    [InlineData("[2, 4]\n", "2|4")]
    [InlineData("['Bo', 'Cy']\n", "Bo|Cy")]
    [InlineData("2.0\n4.0\n", "2|4")]
    [InlineData(",0\n0,2\n1,4\n", "2|4")]
    [InlineData("\"\",\"x\"\n\"1\",\"Bo\"\n\"2\",\"Cy\"\n", "Bo|Cy")]
    [InlineData("degree,node\n1,2\n1,4\n", "2|4")]
    [InlineData("# chosen today\nLi, A\n#tag\n", "Li, A|#tag")]
    [InlineData("Boo\nCy\n", "Boo|Cy")]
    public void A_file_of_nodes_is_read_as_people_save_it(string text, string labels)
    {
        using var scratch = new Scratch();
        Network network = Network.FromLinks([("0", "1"), ("2", "4"), ("Bo", "Cy"), ("Li, A", "#tag")]);
        Assert.Equal(labels, string.Join('|', NodeList.Parse("@" + scratch.Write("up", text), "--up-nodes", network)));
    }

    [Fact]
    public void Two_columns_of_nodes_are_refused()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("up", "0,2\n1,4\n");
        Assert.Contains(
            "more than one",
            Assert.Throws<InputException>(() => NodeList.Parse("@" + path, "--up-nodes", null)).Message
        );
    }

    [Fact]
    public void The_collected_files_of_nodes_name_their_nodes()
    {
        Network network = Network.Read(Shared.File("cases/node-lists/network.csv"), cancellation: Token);
        Assert.All(Shared.Table("cases/node-lists/expected.tsv"), row =>
            Assert.Equal(
                row.Number("nodes_named"),
                NodeList
                    .Parse("@" + Shared.File("cases/node-lists/" + row["file"]), "--up-nodes", network)
                    .Select(network.NodeOf)
                    .Distinct()
                    .Count()
            )
        );
    }
}
