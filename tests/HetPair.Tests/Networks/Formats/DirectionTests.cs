using HetPair.Networks;

namespace HetPair.Tests.Networks.Formats;

public class DirectionTests
{
    private static readonly ReadOptions Directed = new() { Directed = true };

    [Theory]
    [InlineData("1 2\n3 2\n2 1\n", "1>2 2>1 3>2")]
    [InlineData("# Undirected graph: x\n1 2\n", "1>2 2>1")]
    [InlineData("Target,Source,Type\nb,a,Directed\nc,b,Undirected\n", "a>b b>c c>b")]
    [InlineData("source,target,type\na,b,0\nb,c,1\n", "a>b b>c")]
    [InlineData("t,i,j\n20,1,2\n40,3,2\n", "1>2 3>2")]
    [InlineData("a: b c\nb: c\nc: a\n", "a>b a>c b>c c>a")]
    [InlineData(",c,b,a\na,0,1,0\nb,1,0,0\nc,0,0,0\n", "a>b b>c")]
    [InlineData("% asym unweighted\n2 1\n", "2>1")]
    [InlineData("% sym unweighted\n2 1\n", "1>2 2>1")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n2 1\n", "2>1")]
    [InlineData("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", "1>2 2>1")]
    [InlineData("4 4\n2 4\n1 3\n2 4\n1 3\n", "1>2 1>4 2>1 2>3 3>2 3>4 4>1 4>3")]
    [InlineData("*Vertices 3\n*Arcs\n2 1\n*Edges\n2 3\n", "2>1 2>3 3>2")]
    [InlineData("*Vertices 2\n*Matrix\n0 0\n1 0\n", "2>1")]
    [InlineData("p sp 2 1\na 2 1 7\n", "2>1")]
    [InlineData("p edge 2 1\ne 2 1\n", "1>2 2>1")]
    [InlineData("graph [ edge [ source 2 target 1 ] directed 1 ]", "2>1")]
    [InlineData("graph [ edge [ source 2 target 1 ] ]", "1>2 2>1")]
    [InlineData(
        "<graphml><graph edgedefault='directed'><edge source='b' target='a'/>"
            + "<edge source='b' target='c' directed='false'/></graph></graphml>",
        "b>a b>c c>b"
    )]
    [InlineData(
        "<gexf><graph defaultedgetype='directed'><edges><edge source='b' target='a'/>"
            + "<edge source='b' target='c' type='mutual'/></edges></graph></gexf>",
        "b>a b>c c>b"
    )]
    [InlineData("""{"directed":true,"links":[{"source":"b","target":"a"}]}""", "b>a")]
    [InlineData("""{"directed":false,"links":[{"source":"b","target":"a"}]}""", "a>b b>a")]
    public void Links_run_as_the_file_states_and_transposing_turns_them_round(string text, string links)
    {
        Network network = Files.Read(text, Directed).Network;
        Assert.Equal(links, Files.Describe(network));
        Assert.Equal(
            Files.Describe(network.Transpose()),
            Files.Describe(Files.Read(text, Directed with { Transpose = true }).Network)
        );
        Assert.False(Files.Read(text).Network.IsDirected);
    }

    [Theory]
    [InlineData("a b 2\nb a 5\na b 1\n", "a>b:3 b>a:5")]
    [InlineData("% sym weighted\n1 2 3\n2 1 3\n2 3 4\n", "1>2:3 2>1:3 2>3:4 3>2:4")]
    public void Each_direction_keeps_its_weight(string text, string links) =>
        Assert.Equal(links, Files.Describe(Files.Read(text, Directed with { Weighted = true }).Network));

    [Fact]
    public void Direction_is_refused_where_it_has_no_effect()
    {
        Assert.Contains("without --directed", Files.Refusal("1 2", new() { Transpose = true }));
        Assert.Contains("--directed has no effect", Files.Refusal("k,count\n1,4\n", Directed));
    }

    [Theory]
    [InlineData("net.txt")]
    [InlineData("net.csv")]
    [InlineData("net.tsv")]
    [InlineData("net.graphml")]
    public void Writing_keeps_direction(string name)
    {
        var bytes = new MemoryStream();
        Network.FromWeightedDirectedLinks([(3, 1, 2.0), (1, 3, 0.5), (2, 1, 4.0)]).Write(bytes, name);
        Assert.Equal(
            "1>3:0.5 2>1:4 3>1:2",
            Files.Describe(Files.Read(bytes.ToArray(), Directed with { Weighted = true }).Network)
        );
        Assert.Contains(Files.Read(bytes.ToArray()).Notes, note => note.Contains("--directed"));
    }
}
