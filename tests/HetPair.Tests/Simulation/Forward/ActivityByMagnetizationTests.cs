using HetPair.Models;
using HetPair.Networks;
using HetPair.Simulation.Forward;

namespace HetPair.Tests.Simulation.Forward;

public class ActivityByMagnetizationTests
{
    [Fact]
    public void The_complete_graph_lies_on_its_exact_parabola()
    {
        const int n = 60;
        Network complete = Network.FromLinks(
            Enumerable.Range(0, n).SelectMany(i => Enumerable.Range(0, i).Select(j => (i, j)))
        );
        var points = ActivityByMagnetization.Sample(
            complete,
            CopyingRule.Direct,
            transient: 1,
            new() { Runs = 200, Seed = 1 }
        );
        Assert.Equal(20, points.Length);
        Assert.Equal(points.Select(point => point.Magnetization).Order(), points.Select(point => point.Magnetization));
        Assert.All(points, point =>
            Assert.Equal(n / (2.0 * (n - 1)) * (1 - (point.Magnetization * point.Magnetization)), point.Rho.Value, 1e-9)
        );
    }
}
