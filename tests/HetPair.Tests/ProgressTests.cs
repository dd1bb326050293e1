using HetPair.Models;
using HetPair.Networks;
using HetPair.Selection;
using HetPair.Simulation;
using HetPair.Theory;

namespace HetPair.Tests;

public class ProgressTests
{
    private static readonly Network Kite = SmallGraphs.Named("kite10");
    private static readonly BinaryModel Sis = BinaryModel.Parse("sis:infection=1");

    private static readonly Dictionary<string, Action<IProgress<ProgressReport>, CancellationToken>> Calls = new()
    {
        ["sample"] = (progress, token) =>
            ConsensusTime.Sample(
                Kite,
                CopyingRule.Link,
                Start.Random(),
                new() { Progress = progress, Cancellation = token }
            ),
        ["links"] = (progress, token) => HeterogeneousPair.Solve(Kite, CopyingRule.Link, progress, token),
        ["equations"] = (progress, token) =>
            new RateEquations(Sis, Kite.DegreeLaw()) { Progress = progress }.Evolve(
                Start.Random(),
                5,
                cancellation: token
            ),
        ["scan"] = (progress, token) =>
            ParameterScan.Solve(Sis, "infection", 0.1, 2, Kite.DegreeLaw(), progress: progress, cancellation: token),
        ["voter chain"] = (progress, token) =>
            new VoterChain(Kite) { Progress = progress }.ConsensusTime(Start.Random(), token),
        ["model chain"] = (progress, token) =>
            new ModelChain(Kite, Sis) { Progress = progress }.Evolve(Start.Random(), 5, cancellation: token),
        ["cooperation"] = (progress, token) => Cooperation.Solve(Kite, progress: progress, cancellation: token),
    };

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory, MemberData(nameof(Names))]
    public void A_long_call_reports_progress_and_can_be_cancelled_from_it(string name)
    {
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => Calls[name](new Canceller(stop), stop.Token));
    }

    private sealed class Canceller(CancellationTokenSource stop) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value)
        {
            Assert.InRange(value.Done, 0, 1);
            stop.Cancel();
        }
    }
}
