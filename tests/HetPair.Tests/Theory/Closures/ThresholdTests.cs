using HetPair.Models;
using HetPair.Networks;
using HetPair.Theory;
using static HetPair.Tests.Theory.Closures.CompartmentEquationsTests;

namespace HetPair.Tests.Theory.Closures;

public class ThresholdTests
{
    // On degree k: 1/k in mean field; 1/(k−2) for SIR, 1/(k−1) for SIS and (γ+ω)/((k−2)γ + (k−1)ω) for SIRS in pairs.
    [Theory]
    [InlineData("sir:infection=1", Method.Hmf, 0.25)]
    [InlineData("seir:infection=1,onset=0.3", Method.Qmf, 0.25)]
    [InlineData("sir:infection=1", Method.Hpa, 0.5)]
    [InlineData("seir:infection=1,onset=0.3", Method.HpaCorrelated, 0.5)]
    [InlineData("sir:infection=1,recovery=3", Method.HpaLinks, 1.5)]
    [InlineData("sis:infection=1", Method.HpaLinks, 1.0 / 3)]
    [InlineData("contact:infection=1", Method.HpaLinks, 4.0 / 3)]
    [InlineData("contact:infection=1", Method.Qmf, 1)]
    [InlineData("sirs:infection=1,waning=0.5", Method.Hpa, 3.0 / 7)]
    [InlineData("sirs:infection=1,waning=0.5", Method.HpaLinks, 3.0 / 7)]
    public void Thresholds_on_one_degree_match_their_closed_forms(string model, Method method, double expected)
    {
        EpidemicThreshold threshold = On(Complete(5), model, method).Threshold("infection", 0, 5, cancellation: Token);
        Near.Relative(expected, threshold.Value, 1e-7);
        Assert.Null(threshold.Note);
    }

    [Fact]
    public void On_a_broad_distribution_the_threshold_of_sir_follows_from_two_moments()
    {
        DegreeLaw law = Laws.Power(2e4);
        var sir = new CompartmentEquations(CompartmentModel.Parse("sir:infection=1"), law);
        Near.Relative(
            law.MeanDegree / (law.SecondMoment - (2 * law.MeanDegree)),
            sir.Threshold("infection", 0.001, 1, Start.Hubs(10), Token).Value,
            1e-6
        );
    }

    [Fact]
    public void The_threshold_of_qmf_is_recovery_over_the_largest_eigenvalue()
    {
        double? Threshold(Network network, string parameter) =>
            On(network, "sis:infection=1", Method.Qmf).Threshold(parameter, 0, 9, cancellation: Token).Value;
        Near.Relative(0.5, Threshold(SmallGraphs.Named("star5"), "infection"), 1e-7);
        Near.Relative(2 * Math.Cos(Math.PI / 7), Threshold(SmallGraphs.Named("path6"), "recovery"), 1e-7);

        // A directed cycle's eigenvalue is the geometric mean of its weights, whatever leads into it or out of it.
        Network cycle = Network.FromWeightedDirectedLinks([(0, 1, 1.0), (1, 2, 2), (2, 0, 4), (3, 0, 50), (1, 4, 50)]);
        Near.Relative(0.5, Threshold(cycle, "infection"), 1e-7);
    }

    [Fact]
    public void The_qmf_threshold_of_the_coauthors_is_set_by_their_densest_group()
    {
        Network network = Network.Read(Shared.File("networks/ca-GrQc.txt"), cancellation: Token).LargestComponent();
        EpidemicThreshold threshold = On(network, "sis:infection=1", Method.Qmf)
            .Threshold("infection", 0, 1, cancellation: Token);
        Assert.Equal(0.0219218, threshold.Value.Value, 5e-8);
    }

    [Fact]
    public void Without_cycles_there_is_no_threshold()
    {
        Network chain = Network.FromDirectedLinks(Enumerable.Range(0, 120).Select(node => (node, node + 1)));
        Assert.Null(On(chain, "sis:infection=1", Method.Qmf).Threshold("infection", 0, 9, cancellation: Token).Value);
        EpidemicThreshold onTree = On(SmallGraphs.Named("star5"), "sir:infection=1", Method.HpaLinks)
            .Threshold("infection", 0, 9, cancellation: Token);
        Assert.Null(onTree.Value);
        Assert.Contains("dies out", onTree.Note);
    }

    [Fact]
    public void Infection_from_outside_leaves_no_threshold()
    {
        var model = CompartmentModel.FromExpressions(
            ["S + I -> I + I: beta", "I -> S: 1", "S -> I: 0.01"],
            new Dictionary<string, double> { ["beta"] = 1 }
        );
        EpidemicThreshold threshold = new CompartmentEquations(model, Laws.Even(4)).Threshold(
            "beta",
            0,
            1,
            cancellation: Token
        );
        Assert.Null(threshold.Value);
    }

    [Theory]
    [InlineData(Method.Qmf, Method.Hmf)]
    [InlineData(Method.HpaLinks, Method.Hpa)]
    public void On_one_degree_a_scan_on_the_network_equals_that_on_degrees(Method onNetwork, Method onDegrees)
    {
        ParameterScan Scan(Method method) =>
            ParameterScan.Solve(
                BinaryModel.Parse("sis:infection=1"),
                "infection",
                0.1,
                1,
                Complete(5),
                method,
                6,
                cancellation: Token
            );
        (ParameterScan expected, ParameterScan actual) = (Scan(onDegrees), Scan(onNetwork));
        Near.Relative(expected.CriticalPoint.Value, actual.CriticalPoint, 2e-5);
        Assert.Equal(
            expected.Branches.Select(p => (p.Branch, p.Stable)),
            actual.Branches.Select(p => (p.Branch, p.Stable))
        );
        Assert.All(expected.Branches.Zip(actual.Branches), pair =>
        {
            Assert.Equal(pair.First.Up, pair.Second.Up, 1e-4);
            Assert.Equal(pair.First.Rho, pair.Second.Rho, 1e-4);
        });
    }
}
