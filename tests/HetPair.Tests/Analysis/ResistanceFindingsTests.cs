using HetPair.Analysis;
using HetPair.Models;
using HetPair.Networks;

namespace HetPair.Tests.Analysis;

public class ResistanceFindingsTests
{
    // A clique of 12 nodes with a tail of 8, whose end is node 19.
    private static readonly (int, int)[] Lollipop =
    [
        .. Enumerable.Range(0, 12).SelectMany(node => Enumerable.Range(0, node), (node, other) => (node, other)),
        .. Enumerable.Range(11, 8).Select(node => (node, node + 1)),
    ];

    [Theory]
    [InlineData("complete:n=100", 0.5, "hpa-resistance", "even")]
    [InlineData("complete:n=100", 0.01, "hpa-spectral", "lopsided")]
    [InlineData("ring:n=100", 0.5, "hpa-spectral", "even")]
    public void Predict_says_which_number_to_rely_on(string spec, double up, string method, string start)
    {
        Answer answer = (Predict(NetworkSpec.Parse(spec).Draw(1, Token)) with { Start = Start.Random(up) }).Ask();
        Assert.StartsWith($"Rely on {method},", answer.Verdict);
        Assert.Contains($"{start} starts", answer.Verdict);
    }

    [Fact]
    public void A_miss_is_explained_by_the_meeting_time_and_by_the_nodes_that_lag()
    {
        Answer answer = (Predict(Network.FromLinks(Lollipop)) with { Rule = CopyingRule.Link }).Ask();
        double slowing = answer[Method.HpaResistance]["tau"].Value / answer[Method.HpaLinks]["tau"].Value;
        Assert.Contains(
            FormattableString.Invariant($"take {slowing:F1} times as long to meet as hpa-links"),
            answer.Verdict
        );
        Assert.Contains("'19', '18' and '17' lag most", answer.Verdict);
    }

    [Theory]
    [InlineData(Measure.Consensus, true, true)]
    [InlineData(Measure.Plateau, true, false)]
    [InlineData(Measure.Fixation, false, false)]
    public void Each_closure_is_a_default_where_it_adds_something(Measure measure, bool resistance, bool spectral)
    {
        Method[] methods =
        [
            .. (Predict(Network.FromLinks(Lollipop)) with { Measure = measure })
                .Ask()
                .Results.Select(result => result.Method),
        ];
        Assert.Equal(
            (resistance, spectral),
            (methods.Contains(Method.HpaResistance), methods.Contains(Method.HpaSpectral))
        );
    }

    [Fact]
    public void A_closure_that_would_take_long_is_left_out_and_named()
    {
        Answer answer = Predict(NetworkSpec.Parse("regular:n=200000,k=3").Draw(1, Token)).Ask();
        Assert.DoesNotContain(answer.Results, result => result.Method == Method.HpaResistance);
        Assert.Contains(answer.Notes, note => note.Contains("--method hpa-resistance", StringComparison.Ordinal));
    }

    private static Question Predict(Network network) => new(Goal.Predict, NetworkSource.From(network));
}
