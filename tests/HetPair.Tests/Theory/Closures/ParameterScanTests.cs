using HetPair.Models;
using HetPair.Networks;
using HetPair.Theory;

namespace HetPair.Tests.Theory.Closures;

public class ParameterScanTests
{
    [Theory]
    [InlineData("glauber:temperature=1", "temperature", 1, 6, new[] { 4 }, Method.Hpa, 2.88539)]
    [InlineData("glauber:temperature=1", "temperature", 1, 6, new[] { 3, 6 }, Method.Hpa, 3.91523)]
    [InlineData("sis:infection=1", "infection", 0, 1, new[] { 4 }, Method.Hpa, 1.0 / 3)]
    [InlineData("majority:noise=0.1", "noise", 0, 0.5, new[] { 4 }, Method.Hpa, 5.0 / 37)]
    [InlineData("q-voter:q=2,noise=0.1", "noise", 0, 1, new[] { 10 }, Method.Hpa, 0.283186)]
    [InlineData("glauber:temperature=1", "temperature", 1, 6, new[] { 3, 6 }, Method.Ame, 3.91523)]
    [InlineData("glauber:temperature=1", "temperature", 1, 6, new[] { 3, 6 }, Method.PaDegree, 3.91523)]
    [InlineData("sis:infection=1", "infection", 0, 1, new[] { 3, 6 }, Method.Hmf, 0.2)]
    [InlineData("threshold:share=0.3", "share", 0.1, 0.9, new[] { 4 }, Method.Hmf, 0.25)]
    [InlineData("contact:infection=1", "infection", 0, 3, new[] { 4 }, Method.Hpa, 4.0 / 3)]
    public void Critical_points_match_their_closed_forms(
        string model,
        string parameter,
        double low,
        double high,
        int[] degrees,
        Method method,
        double expected
    )
    {
        ParameterScan scan = Scan(BinaryModel.Parse(model), parameter, low, high, Laws.Even(degrees), method);
        Near.Relative(expected, scan.CriticalPoint, 2e-5);
        Assert.Null(scan.Hysteresis);
        Assert.Null(scan.Note);
    }

    [Fact]
    public void The_endemic_branch_of_sis_is_that_of_the_pairwise_model()
    {
        ParameterScan scan = Scan(BinaryModel.Parse("sis:infection=1"), "infection", 0.1, 1, Laws.Even(4), Method.Hpa);
        Assert.All(scan.Branches.Where(point => point.Branch == 0), point =>
            Assert.Equal((0, point.Parameter < 1.0 / 3), (point.Up, point.Stable))
        );
        BranchPoint[] endemic = [.. scan.Branches.Where(point => point.Branch > 0)];
        Assert.Equal(16, endemic.Length);
        Assert.All(endemic, point => Near.Relative(1 - (3 / ((12 * point.Parameter) - 1)), point.Up, 1e-7));
    }

    [Fact]
    public void A_discontinuous_transition_has_a_loop_with_an_unstable_branch()
    {
        // In mean field the q-voter model rests where noise/(1 − noise) = [(1−u)u^q − u(1−u)^q] / (u − 1/2).
        static double Noise(double u) =>
            1 / (1 + ((u - 0.5) / (((1 - u) * Math.Pow(u, 7)) - (u * Math.Pow(1 - u, 7)))));
        ParameterScan scan = Scan(
            BinaryModel.Parse("q-voter:q=7,noise=0.1"),
            "noise",
            0.05,
            0.15,
            Laws.Even(10),
            Method.Hmf
        );
        Near.Relative(6.0 / 70, scan.CriticalPoint, 1e-4);
        Near.Relative(6.0 / 70, scan.Hysteresis?.Low, 1e-4);
        Near.Relative(Enumerable.Range(5001, 4999).Max(i => Noise(i / 1e4)), scan.Hysteresis?.High, 1e-4);
        BranchPoint[] ordered = [.. scan.Branches.Where(point => point.Up != 0.5)];
        Assert.All(ordered, point => Near.Relative(point.Parameter, Noise(point.Up), 1e-6));
        Assert.Equal(2, ordered.Where(point => !point.Stable).DistinctBy(point => point.Branch).Count());
    }

    [Fact]
    public void A_model_with_no_transition_has_no_critical_point()
    {
        ParameterScan scan = Scan(BinaryModel.Parse("noisy-voter:noise=0.1"), "noise", 0, 1, Laws.Even(4), Method.Hpa);
        Assert.Null(scan.CriticalPoint);
        Assert.Contains("no critical point", scan.Note);
    }

    [Fact]
    public void Of_two_changes_of_stability_the_main_one_is_the_critical_point()
    {
        DegreeLaw law = NetworkSpec.Parse("er:n=1e4,mean=3").Law;
        ParameterScan scan = Scan(BinaryModel.Parse("majority:noise=0.1"), "noise", 0.001, 0.5, law, Method.Pa);
        Assert.InRange(scan.CriticalPoint.Value, 0.1, 0.15);
        Assert.Contains("also changes at 0.0048", scan.Note);
    }

    [Fact]
    public void A_parameter_of_whole_values_is_refused() =>
        Assert.Contains(
            "continuously",
            Assert
                .Throws<InputException>(() =>
                    Scan(BinaryModel.Parse("q-voter:q=2,noise=0.1"), "q", 2, 22, Laws.Even(10), Method.Hmf)
                )
                .Message
        );

    private static ParameterScan Scan(
        BinaryModel model,
        string parameter,
        double low,
        double high,
        DegreeLaw law,
        Method method
    ) => ParameterScan.Solve(model, parameter, low, high, law, method, cancellation: Token);
}
