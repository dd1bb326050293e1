namespace HetPair.Tests.Networks.Formats;

public class TableEvidenceTests
{
    [Theory]
    [InlineData("TF,Target,Source\na,b,chip\na,c,text\nb,c,chip\nc,d,text\n")]
    [InlineData("Gene1,Gene2,Source,Target\na,b,x,y\na,c,y,x\nb,c,x,x\nc,d,y,y\n")]
    [InlineData("who,whom,from,to\na,b,2001,2002\na,c,2002,2003\nb,c,2001,2003\nc,d,2000,2001\n")]
    [InlineData("home,away,score1,score2\na,b,1,2\na,c,2,0\nb,c,1,3\nc,d,0,1\n")]
    [InlineData("Source,Ligand,Receptor\nx,a,b\ny,a,c\nx,b,c\ny,c,d\n")]
    [InlineData("Name,Age,Best,Other\na,9,b,c\nb,8,c,a\nc,9,d,a\nd,7,c,\n")]
    [InlineData("who,best,other\na,b,c\nb,c,a\nc,d,a\nd,c,\n")]
    [InlineData("0 a b\n1 a c\n2 b c\n3 c d\n")]
    public void The_first_advice_on_a_doubtful_table_gives_its_network(string text) =>
        Assert.Equal(
            Samples.Letters,
            Files.Describe(Files.Read(text, Files.Options(Files.Refusal(text).Split(", or ")[0])).Network)
        );

    [Theory]
    [InlineData("Source,Drug,Target\nx,1,2\ny,1,3\nx,2,3\ny,3,4\n", "--columns 2,3")]
    [InlineData("Person,Company,From,To\na,x,1990,1995\nb,x,1995,1999\nc,y,1999,2001\n", "--columns 1,2")]
    [InlineData("Pupil,Best,Next\n101,102,103\n102,103,101\n103,104,101\n104,103,102\n", "--format adjacency-list")]
    public void Numbered_nodes_raise_the_same_doubts(string text, string advice) =>
        Assert.Contains($"Give {advice} if", Files.Refusal(text));

    [Fact]
    public void A_survey_says_when_it_names_people_without_a_row() =>
        Assert.Contains(
            "without a row of their own (1)",
            string.Join(' ', Files.Read("Name,Friend 1,Friend 2\n1,2,3\n2,3,1\n3,1,99\n").Notes)
        );

    [Fact]
    public void The_header_of_pandas_shows_above_fractions()
    {
        string links = string.Concat(Enumerable.Range(1, 10).Select(node => $"{node},{(node % 10) + 1},0.5\n"));
        Assert.Equal(10, Files.Read("0,1,2\n" + links).Network.LinkCount);
    }

    [Fact]
    public void A_matrix_in_long_form_needs_its_weights()
    {
        const string Text = "Var1,Var2,value\na,b,1\na,c,0\nb,a,1\nb,c,2\nc,a,0\nc,b,2\n";
        Assert.Contains("--weighted", Files.Refusal(Text));
        Assert.Equal("a-b:1 b-c:2", Files.Describe(Files.Read(Text, new() { Weighted = true }).Network));
    }

    [Theory]
    [InlineData("source,target\na,b;c\nb,c\n", "line 2: 'b;c' looks like a list")]
    [InlineData("source,target\na,\"['b', 'c']\"\nb,['c']\nc,[]\n", "line 2")]
    [InlineData("source,target\na,b\n#REF!,c\n", "line 3: an end of the link is the spreadsheet error #REF!")]
    [InlineData("x,a,b,c\na,0,#DIV/0!,1\nb,1,0,1\nc,1,1,0\n", "line 2")]
    [InlineData("x,a,b,c,Age\na,0,1,1,30\nb,1,0,1,40\nc,1,1,0,50\n", "'Age' on one side only")]
    [InlineData("7 7\n2 7\n1 3\n2 4\n3 5\n4 6\n", "cut short")]
    [InlineData("404: Not Found", "download")]
    [InlineData("429: Too Many Requests\nPlease wait.", "download")]
    [InlineData("""{"message":"Not Found"}""", "download")]
    [InlineData("This file has moved", "one line of text")]
    [InlineData("1 a\n2 b\n#\n1 2\n", "Trivial Graph Format")]
    [InlineData("5 5\n2 5\n1 3\n2 4\n3 5\n4", "cut short")]
    [InlineData(",1,2,3\n1,0,1,1\n2,1,0,1\n3,1,1,0\nSum,2,2,2\nMean,0.7,0.7,0.7\n", "on one side only")]
    [InlineData("error code: 1020", "download")]
    [InlineData("| source | target |\n|---|---|\n| a | b |\n", "Markdown")]
    [InlineData("\\begin{tabular}{ll}\na & b \\\\\n", "LaTeX")]
    [InlineData("INSERT INTO e VALUES (1, 2);\n", "SQL")]
    [InlineData("graph TD\n  a --> b\n", "Mermaid")]
    [InlineData("edges:\n- [a, b]\n", "YAML")]
    [InlineData("*Nodes 2\nid*int label*string\n", "Network Workbench")]
    [InlineData("NAME : x\nTYPE : HCP\nEDGE_DATA_SECTION\n1 2\n", "TSPLIB")]
    [InlineData("33D32945 STP File\n", "SteinLib")]
    [InlineData("<gxl><graph/></gxl>", "'gxl'")]
    [InlineData("ExCg\n", "graph6")]
    [InlineData("{\"source\":1,\"target\":2}\n{\"source\":2,\"target\":3}\n", "JSON Lines")]
    [InlineData("<?xml version='1.0'?><graph xmlns='http://www.cs.rpi.edu/XGMML'/>", "XGMML")]
    [InlineData("<?xml version='1.0'?><sbml/>", "'sbml'")]
    [InlineData("dl n=3 format=blockmatrix\ndata:\nrows 1 to 2\n", "blockmatrix")]
    [InlineData("dl n=3\ndata:\n0 1 1\n1 0 1\n", "cut short")]
    public void Damage_and_other_formats_are_refused_by_name(string text, string cause) =>
        Assert.Contains(cause, Files.Refusal(text));

    [Theory]
    [InlineData("gASVBQA=", "pickle")]
    [InlineData("4pu+IGd0AQA=", "graph-tool")]
    [InlineData("WAoAAAAD", "an R data file")]
    [InlineData("iUhERg0KGgo=", "HDF5")]
    [InlineData("QVJST1cxAAA=", "Feather")]
    [InlineData("N3q8rycc", "7-Zip")]
    public void Binary_formats_without_a_reader_are_refused_by_name(string opening, string name) =>
        Assert.Contains(name, Files.Refusal(Packed.Gzip(Convert.FromBase64String(opening))));

    [Fact]
    public void Info_shows_the_first_links_as_they_were_read()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("ties.csv", "target,source,weight\nz,y,2\nq,q,1\na,y,3\n");
        Assert.Contains("'y' – 'z', 'y' – 'a'", Run.Tool("info", path).Out);
        Assert.Equal(
            """{"source":"y","target":"z","weight":2}""",
            Run.Json("info", path, "--weighted")["network"]["file"]["first_links"][0].ToJsonString()
        );
    }
}
