using HetPair.Networks;

namespace HetPair.Tests.Networks.Formats;

public class WeightNameTests
{
    // In each, the link a–b has the weight 2 and the duration 7.
    public static TheoryData<string> Texts =>
        [
            "source,target,weight,duration\na,b,2,7\nb,c,1,1\n",
            "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 2 duration 7 ] ]",
            """{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":"a","target":"b","weight":2,"duration":7}]}""",
            """
                <graphml><key id="d" for="edge" attr.name="duration" attr.type="string"/>
                <key id="w" for="edge" attr.name="weight" attr.type="int"/><graph><node id="a"/><node id="b"/>
                <edge source="a" target="b"><data key="d">7</data><data key="w">2</data></edge></graph></graphml>
                """,
            """
                <gexf><graph><attributes class="edge"><attribute id="0" title="duration" type="integer"/></attributes>
                <nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b" weight="2">
                <attvalues><attvalue for="0" value="7"/></attvalues></edge></edges></graph></gexf>
                """,
        ];

    [Theory, MemberData(nameof(Texts))]
    public void The_named_attribute_is_the_weight_and_a_wrong_name_is_refused(string text)
    {
        double Weight(string name) =>
            Read(text, new() { Weighted = true, WeightName = name }).Links().Max(link => link.Weight);
        Assert.Equal((2, 2, 7), (Weight(null), Weight("weight"), Weight("duration")));
        Assert.Contains("'duration'", Assert.Throws<InputException>(() => Weight("time")).Message);
        Assert.Contains(
            "without --weighted",
            Assert.Throws<InputException>(() => Read(text, new() { WeightName = "duration" })).Message
        );
    }

    [Fact]
    public void A_file_without_names_has_none_to_choose() =>
        Assert.Contains(
            "--weight-name",
            Assert
                .Throws<InputException>(() =>
                    Read("1 2 5\n2 3 4\n3 4 9\n4 1 8\n", new() { Weighted = true, WeightName = "w" })
                )
                .Message
        );

    private static Network Read(string text, ReadOptions options) => Files.Read(text, options).Network;
}
