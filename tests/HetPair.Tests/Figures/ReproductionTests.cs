using HetPair.Figures.Paper;
using HetPair.Models;
using HetPair.Paper;
using HetPair.Simulation;

namespace HetPair.Tests.Figures;

public class ReproductionTests
{
    private static readonly Effort Tiny = new()
    {
        PlateauSizes = [300],
        PlateauPrecision = 0.03,
        SparseSizes = [300],
        SparsePrecision = 0.2,
        TimeSizes = [100],
        RandomGraphSizes = [200],
        TimeRuns = 200,
        CorrelatedSize = 400,
        ParabolaSize = 300,
        ParabolaRuns = 16,
    };

    [Fact(Explicit = true)]
    public void Writes_every_part_with_its_numbers()
    {
        using Scratch scratch = new();
        IReadOnlyList<Claim> claims = Reproduction.Run(
            scratch.Folder,
            Tiny,
            new Sampling { Seed = 3 },
            "hetpair reproduce"
        );
        Assert.Equal(12, Directory.GetFiles(scratch.Folder, "*.png").Length);
        Assert.All(Directory.GetFiles(scratch.Folder, "*.csv"), csv =>
            Assert.True(File.ReadLines(csv).Count() > 2, csv)
        );
        Assert.Equal(claims.Count + 1, File.ReadLines(scratch.PathOf("claims.csv")).Count());
        Assert.DoesNotContain("Unfinished", File.ReadAllText(scratch.PathOf("index.html")));
        Assert.Equal(
            Outcome.Holds,
            claims.Single(claim => claim.Statement.StartsWith("Figure 1: pa", StringComparison.Ordinal)).Outcome
        );
    }

    [Fact]
    public void A_seed_fixes_the_numbers_on_any_number_of_threads()
    {
        static Estimate Time(long seed, int threads) =>
            new Measurements(Tiny, new() { Seed = seed, Threads = threads })
                .Time(Measurements.ErdosRenyi(200, 3), CopyingRule.Direct, 3, [], networks: 4)
                .Truth;
        Assert.Equal(Time(seed: 1, threads: 1), Time(seed: 1, threads: 3));
        Assert.NotEqual(Time(seed: 1, threads: 1), Time(seed: 2, threads: 1));
    }

    [Fact]
    public void An_interrupted_run_says_that_it_is_unfinished()
    {
        using var scratch = new Scratch();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Reproduction.Run(scratch.Folder, quick: true, new() { Cancellation = new(canceled: true) })
        );
        Assert.Contains("Unfinished: 0 of 12", File.ReadAllText(scratch.PathOf("index.html")));
    }

    [Fact]
    public void Refuses_a_file_as_its_folder()
    {
        using var scratch = new Scratch();
        Assert.Contains(
            "--out",
            Assert.Throws<InputException>(() => Reproduction.Run(scratch.Write("taken", ""))).Message
        );
    }
}
