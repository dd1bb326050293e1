namespace HetPair.Tests.Networks.Formats;

/// <summary>Small files of every format, with their links and, where they have them, their weighted links.</summary>
internal static class Samples
{
    public const string Letters = "a-b a-c b-c c-d";
    public const string Digits = "1-2 1-3 2-3 3-4";
    public const string WeightedLetters = "a-b:2 a-c:1 b-c:0.5 c-d:3";
    public const string WeightedDigits = "1-2:2 1-3:1 2-3:5 3-4:3";

    public static (string Format, string Text, string Links)[] All { get; } =
    [
        ("edge-list", "# Nodes: 4\n1\t2\n2\t1\n1 3\n\n2 3\n3 4 # last\n4 4\n", Digits),
        ("edge-list", "a|b\na|c\nb|c\nc|d", Letters),
        (
            "edge-list",
            "a b {'weight': 2, 'x': 1}\na c {'weight': 1}\nb c {'x': 'p, q', 'weight': 0.5}\nc d {'weight': " + "3}\n",
            WeightedLetters
        ),
        ("edge-list", "1 2 2 99\n1 3 1 98\n2 3 5 97\n3 4 3 96\n", WeightedDigits),
        (
            "edge-list",
            "Friends in 2020;;\n\n WEIGHT ; Target;source\n2;b;a\n1;\"c\"; a\n;;\n0,5;c;b\n3;d;c\n",
            WeightedLetters
        ),
        ("edge-list", "# weight, source, target\n2,1,2\n1,1,3\n5,2,3\n3,3,4\n", WeightedDigits),
        ("edge-list", ",source,target\n0,1.0,2\n1,1,3\n2,2,3\n3,3,4\n", Digits),
        ("edge-list", "who,whom\na,b\na,c\nb,c\nc,d\n", Letters),
        ("edge-list", "protein1 protein2\na b\na c\nb c\nc d\n", Letters),
        ("edge-list", "n1 n2\nn1 n3\n", "n1-n2 n1-n3"),
        ("edge-list", "x y\n1 2\n1 3\n2 3\n3 4\n", Digits),
        ("edge-list", "from,to,note\n\"Li, \"\"A\"\"\",#tag,\"two\nlines\"\n#tag,b,\n", "#tag-Li, \"A\" #tag-b"),
        (
            "edge-list",
            "9007199254740993 9007199254740992\n7 007\n18446744073709551617 1\n",
            "007-7 1-18446744073709551617 9007199254740992-9007199254740993"
        ),
        ("edge-list", "4 5\n1 2\n1 3\n2 3\n3 4\n4 3\n", Digits),
        ("edge-list", "1 2\n2 3\n3 4\n4 5\n5 6\n6 1\n", "1-2 1-6 2-3 3-4 4-5 5-6"),
        ("edge-list", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
        ("edge-list", "#a,b\nb,#c\n#c,#a\n", "#a-#c #a-b #c-b"),
        ("edge-list", "Exported today, by me\nName,Friend\na,b\na,c\nb,c\nc,d\n", Letters),
        ("edge-list", "0 1 1\n0 2 1\n0 3 1\n", "0-1:1 0-2:1 0-3:1"),
        ("adjacency-list", "1: 2, 3\n2: 1, 3\n3: 1, 2, 4\n4:\n", Digits),
        ("konect", "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 1\n", "left1-right1 left1-right2 left2-right1"),
        ("konect", "% asym positive\n1 2 1 50\n2 1 1 60\n1 3\t1 70\n2 3 5 80\n3 4 3 90\n", WeightedDigits),
        ("adjacency-list", "1 2 3\n2 3\n3 4\n4\n5\n", Digits + " 5"),
        ("adjacency-list", "a: b c\nb: c\nc: d\n", Letters),
        ("adjacency-list", "1 2 4\n2 1 3\n3 2 4\n4 3 1\n", "1-2 1-4 2-3 3-4"),
        ("contacts", "20 1 2 A A\n20 1 3 A B\n40 2 1 A A\n60 2 3 A B\n100 3 4 B B\n", "1-2:2 1-3:1 2-3:1 3-4:1"),
        ("contacts", "t,i,j\n1,1,2\n2,1,3\n3,2,3\n4,3,4\n", Digits),
        ("matrix", "0 2 1 0\n2 0 5 0\n1 5 0 3\n0 0 3 0\n", WeightedDigits),
        ("matrix", ",d,c,b,a\na,0,1,2,0\nb,0,0.5,0,2\nc,3,0,0.5,1\nd,0,3,0,0\n", WeightedLetters),
        ("matrix", "name;a;b;c;d\na;;1;1;\nb;;;1;\nc;;;;1\nd;NA;;;\n", Letters),
        ("matrix", "a b c d\na 0 1 1 0\nb 1 0 1 0\nc 1 1 0 1\nd 0 0 1 0\n", Letters),
        ("matrix", ",x,y,z\na,1,0,1\nb,0,1,1\n", "a-x a-z b-y b-z"),
        (
            "matrix-market",
            "%%MatrixMarket matrix coordinate real general\n%\n5 5 6\n1 2 2\n2 1 2\n1 3 1\n2 3 5\n3 4 " + "3\n4 5 0\n",
            WeightedDigits + " 5"
        ),
        (
            "matrix-market",
            "%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n",
            "column1-row1 column3-row2 column2"
        ),
        (
            "matrix-market",
            "%%MatrixMarket matrix array integer symmetric\n4 4\n0\n2\n1\n0\n0\n5\n0\n0\n3\n0\n",
            WeightedDigits
        ),
        ("matrix-market", "4 4 4\n2 1\n3 1\n3 2\n4 3\n", Digits),
        ("metis", "% c\n5 4\n2 3\n1 3\n1 2 5\n\n3\n", "1-2 1-3 2-3 3-5 4"),
        ("metis", "4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2 1-4 2-3 3-4"),
        ("metis", "4 4 011 2\n9 9 2 2 3 1\n9 9 1 2 3 5\n9 9 1 1 2 5 4 3\n9 9 3 3\n", WeightedDigits),
        (
            "pajek",
            "*vertices 4\n1 \"a\" 0.1 0.2\n2 b\n3 \"c\"\n4 \"d\"\n*Arcs :1 \"likes\"\n1 2 2\n*EDGES\n1 3 1 c "
                + "Blue\n2 3 0.5\n3 4 3\n",
            WeightedLetters
        ),
        (
            "pajek",
            "% c\n*Vertices 5\n*Arcslist\n1 2 3\n*Edgeslist\n3 2 4\n*Partition p\n*Vertices 5\n1\n1\n2\n2\n2\n",
            Digits + " 5"
        ),
        ("pajek", "*Vertices 5 2\n*Matrix\n1 0 1\n0 1 1\n", "1-3 1-5 2-4 2-5"),
        ("dimacs", "c four nodes\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n", Digits),
        ("sif", "a likes b\na likes c\nb hates c\nc likes d\n", Letters),
        ("sif", "a\tpp\tb\tc\nb\tpd\tc\nc\tpp\td\ne f\n", Letters + " e f"),
        (
            "cytoscape-table",
            "SUID,interaction,name,weight\n1,binds (x),a (binds (x)) b (2),3\n2,pp,a (pp) c,1\n",
            "a-b (2):3 a-c:1"
        ),
        ("ucinet-dl", "dl n=4 format=edgelist1\nlabels embedded\ndata:\na b 2\na c\nB c 0.5\nc d 3\n", WeightedLetters),
        ("ucinet-dl", "DL N = 4\nlabels:\na,b,c,d\nDATA:\n0 2 1 0 2 0 0.5\n0 1 0.5 0 3\n0 0 3 0\n", WeightedLetters),
        ("ucinet-dl", "dl n 4, format = lowerhalf diagonal = absent\ndata:\n2\n1 5\n0 0 3\n", WeightedDigits),
        ("ucinet-dl", "dl n=4 format=uh\ndata:\n0 2 1 0\n0 5 0\n0 3\n0\n", WeightedDigits),
        ("ucinet-dl", "dl n=5 nm=2\nformat=nodelist1\ndata:\n1 2 3\n!\n3 2 4\n", Digits + " 5"),
        ("ucinet-dl", "dl n=3 labels embedded data:\nc b a\na 0 1 0\nb 1 0 1\nc 0 1 0\n", "a-b b-c"),
        (
            "ucinet-dl",
            "dl nr=2, nc=2\nrow labels:\nAnn Lee\nBo\ncolumn labels:\n\"x y\" z\ndata:\n1 0\n1 1\n",
            "Ann Lee-x y Bo-x y Bo-z"
        ),
        (
            "dot",
            """
            /* a -- z */ strict graph "my net" { rankdir=LR; node [shape=box] // a -- y
              a:p:n -- "b" [weight=7, label=<<b>x</b>>]; b -- a [weight=2]
              subgraph cluster { edge [weight=0.5]; b -- c }
              a -- c; c -- { d } [label="]" + "\"" weight="3"]
            }
            """,
            WeightedLetters
        ),
        ("dot", "digraph { 0 [label=a] 1 [label=b] 2 [label=c] 3 [label=d] 0->{1 2} 1->2->3 }", Letters),
        ("lgl", "#a\n%b 2\nc 1\n#c\n%b 3\n", "%b-a:2 %b-c:3 a-c:1"),
        ("dimacs", "p edge 4 4\nd 2 L2\nv 0.1 0.2\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n", Digits),
        ("pajek", "*Vertices 4\n*Arcslist\n1 -3\n*Edges :1 \"x\"\n1 2 2\n2 3 5\n2: 3 4 3\n", WeightedDigits),
        (
            "gml",
            "graph [ node [ id 1 graph [ node [ id 2 ] edge [ source 1 target 2 count 3 ] ] ] node [ label \"x\" ] ]",
            "1-2:3 x"
        ),
        (
            "graphml",
            "<graphml xmlns:x='urn:x'><graph><x:node id='z'/><edge source='a' target='b'><graph><edge source='b' "
                + "target='c'/></graph><data key='k'><edge source='a' target='z'/></data></edge></graph></graphml>",
            "a-b b-c"
        ),
        (
            "gexf",
            "<gexf><graph><edges><edge source='a' target='b' weight='2'><attvalues><attvalue for='weight' value='7' "
                + "start='1'/></attvalues></edge><edge source='b' target='c'/></edges></graph></gexf>",
            "a-b:7 b-c:1"
        ),
        (
            "matrix",
            "who,a,b,c,d,Note,Degree\na,no,yes,yes,no,ill,2\nb,yes,no,yes,no,,2\n"
                + "c,yes,yes,no,yes,,3\nd,no,no,yes,no,,1\n",
            Letters
        ),
        ("matrix", "who,a,b,c,d,n\na,0,1,1,0,2\nb,1,0,1,0,2\nc,1,1,0,1,3\nd,0,0,1,0,1\nn,2,2,3,1,8\n", Letters),
        ("matrix", "a,b,c,d,name\n0,1,1,0,a\n1,0,1,0,b\n1,1,0,1,c\n0,0,1,0,d\n", Letters),
        ("matrix", ",name,a,b,c,d\n0,a,0,1,1,0\n1,b,1,0,1,0\n2,c,1,1,0,1\n3,d,0,0,1,0\n", Letters),
        ("matrix", "0 2 1 0\n2 0 5 0\n1 5 0 3\n0 0 3 0\n3 7 9 3\n", WeightedDigits),
        ("matrix", "1,0,2,1,0\n2,2,0,5,0\n3,1,5,0,3\n4,0,0,3,0\n", WeightedDigits),
        ("adjacency-list", "Name,Age,Friend 1,Friend 2\na,9,b,c\nb,8,c,NA\nc,9,d,\nd,7,,\n", Letters),
        ("edge-list", "source,target\na,b\na,c\ne,\nb,c\nc,d\n", Letters + " e"),
        ("edge-list", "Source,Destination,Source Label,Target Label\n1,2,a,b\n1,3,a,c\n2,3,b,c\n3,4,c,d\n", Digits),
        ("edge-list", "protein1 protein2 combined_score\na b 2\na c 1\nb c 0.5\nc d 3\n", WeightedLetters),
        ("edge-list", "date,caller,callee\n2020-01-01,a,b\n2020-01-02,a,c\n2020-01-03,b,c\n2020-01-04,c,d\n", Letters),
        ("edge-list", "caller,kind,callee\na,sms,b\na,call,c\nb,sms,c\nc,sms,d\n", Letters),
        ("edge-list", "2020-01-01 10:00 a b\n2020-01-01 10:01 b c\n2020-01-01 10:02 c a\n", "a-b a-c b-c"),
        ("edge-list", "id,source,target,weight\n1,{a},{b},2\n2,{b},{c},3\n", "{a}-{b}:2 {b}-{c}:3"),
        ("edge-list", "0,1\n11,12\n11,13\n12,13\n13,14\n", "11-12 11-13 12-13 13-14"),
        ("edge-list", "Var1,Var2,value\na,a,0\na,b,1\nb,a,1\nb,b,0\n", "a-b"),
        ("adjacency-list", "Name,Friend A,Friend B\na,b,c\nb,c,-\nc,d,-\nd,-,-\n", Letters),
        ("adjacency-list", "Pupil,Q1_1,Q1_2,Q2\n1,2,3,4\n2,3,1,4\n3,4,1,4\n4,3,,1\n", Digits),
        ("adjacency-list", "Respondent,Person 1,Person 2\n1,2,3\n2,3,1\n3,4,1\n4,3,0\n", Digits),
        ("adjacency-list", "Pupil,Best friend,Second best friend\n1,2,3\n2,3,1\n3,4,1\n4,3,\n", Digits),
        ("edge-list", "edge_id,city1,city2\n1,1,2\n2,1,3\n3,2,3\n4,3,4\n", Digits),
        ("edge-list", "route,operator,from,to\n70,x,1,2\n70,y,3,1\n80,x,2,3\n90,x,4,3\n", Digits),
        ("adjacency-list", "0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2\n", "0-1 0-2 0-3 1-2 1-3 2-3"),
        ("matrix", "0,a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n", Letters),
        ("matrix", "0 4 7 9\n4 0 2 0\n7 2 0 0\n9 0 0 0\n", "1-2:4 1-3:7 1-4:9 2-3:2"),
        ("matrix", "4,2,3,1\n0,0,1,0\n0,0,1,1\n1,1,0,1\n0,1,1,0\n", Digits),
        (
            "matrix",
            "Sum,Column Labels\nRow Labels,b,c,a,Total\na,2,1,,3\nb,,5,,5\nc,,,1,1\nTotal,2,6,1,9\n",
            "a-b:2 a-c:1 b-c:5"
        ),
        (
            "graphml",
            "<graphml xmlns:x='urn:x'><key id='w' attr.name='weight'><default>2</default></key><graph>"
                + "<edge source='a' target='b' x:weight='9'/></graph></graphml>",
            "a-b:2"
        ),
        (
            "node-link-json",
            """[{"group":"nodes","data":{"id":"a","source":"web"}},{"data":{"id":"b"}},"""
                + """{"data":{"source":"a","target":"b"}}]""",
            "a-b"
        ),
        ("lgl", "# a\nb 2\nc 1\n# b\nc 0.5\n# c\nd 3\n", WeightedLetters),
        (
            "gml",
            """
            Creator "graph [ x ]"
            graph [ # two nodes and one more
              edge [ source 7 target 9 value 2.5 graphics [ source 1 ] ]
              node [ id 7 label "a &#38; [b]" source "web" ] node [ id 9 label "c" graphics [ id 7 ] ]
              node [ id 1 label "d" ] ]
            """,
            "a & [b]-c:2.5 d"
        ),
        (
            "graphml",
            """
            <?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
            <key id="d0" for="edge" attr.name="weight" attr.type="double"><default>4</default></key>
            <key id="d1" for="node" attr.name="weight" attr.type="double"/>
            <graph edgedefault="undirected">
            <node id="a"><data key="d1">9</data></node><node id="b"/><node id="c"/><node id="d"/>
            <edge source="a" target="b"><data key="d0">2</data></edge><edge source="b" target="c"/></graph></graphml>
            """,
            "a-b:2 b-c:4 d"
        ),
        (
            "gexf",
            """
            <gexf xmlns="http://gexf.net/1.3"><graph><nodes><node id="0" label="a"/><node id="1" label="b"/>
            <node id="2" label="c"/></nodes><edges count="2"><edge source="0" target="1" weight="2"/>
            <edge source="1" target="2"/></edges></graph></gexf>
            """,
            "a-b:2 b-c:1"
        ),
        (
            "node-link-json",
            """{"edges":[{"source":2,"target":0,"weight":3}],"nodes":[{"id":2,"x":NaN},{"id":1},{"id":0}]}""",
            "0-2:3 1"
        ),
        (
            "node-link-json",
            """{"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}],"links":[{"source":0,"target":2,"value":3}]}""",
            "a-c:3 b"
        ),
        (
            "node-link-json",
            """{"elements":{"nodes":[{"data":{"id":"a"}},{"data":{"id":"b"}}],"""
                + """ "edges":[{"data":{"source":"a","target":"b"}}]}}""",
            "a-b"
        ),
    ];

    public static string Of(string format) => All.First(sample => sample.Format == format).Text;
}
