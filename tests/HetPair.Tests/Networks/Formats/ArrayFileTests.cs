using HetPair.Networks;

namespace HetPair.Tests.Networks.Formats;

public class ArrayFileTests
{
    private const string FromZero = "0>1:2 0>2:1 1>2:5 2>3:3";
    private const string FromOne = "1>2:2 1>3:1 2>3:5 3>4:3";

    [Theory]
    [InlineData("dense.npy", FromZero)]
    [InlineData("rows.npy", FromZero)]
    [InlineData("columns.npy", "0>1 0>2 1>2 2>3")]
    [InlineData("words.npy", "a>b a>c b>c c>d")]
    [InlineData("csr.npz", FromZero)]
    [InlineData("csc.npz", FromZero)]
    [InlineData("coo.npz", FromZero)]
    [InlineData("dia.npz", FromZero)]
    [InlineData("bsr.npz", FromZero)]
    [InlineData("ends.npz", "a>b:2 a>c:1 b>c:0.5 c>d:3 é")]
    [InlineData("sparse.mat", FromOne)]
    [InlineData("logical.mat", "1>2:1 1>3:1 2>3:1 3>4:1")]
    [InlineData("named.mat", "a>b:2 a>c:1 b>c:5 c>d:3")]
    [InlineData("dense73.mat", FromOne)]
    [InlineData("sparse73.mat", FromOne)]
    public void Arrays_keep_their_directions_and_weights(string name, string links)
    {
        ReadOptions options = new() { Directed = true, Weighted = links.Contains(':') };
        Assert.Equal(links, Files.Describe(Files.Read(Files.Fixture(name), options).Network));
        Assert.Equal(links, Files.Describe(Files.Read(Packed.Gzip(Files.Fixture(name)), options).Network));
    }

    [Fact]
    public void Arrays_with_a_value_for_each_node_are_attributes()
    {
        NetworkFile file = Files.Read(Files.Fixture("ends.npz"));
        Assert.Equal(["party"], file.Attributes.Names);
        Assert.Equal("a=x c=y d=x é=y", Files.Describe(file, "party"));
        Assert.Equal("1=1 2=1 3=2 4=2", Files.Describe(Files.Read(Files.Fixture("sparse.mat")), "year"));
    }

    [Fact]
    public void Of_two_matrices_one_must_be_chosen()
    {
        byte[] bytes = Files.Fixture("two.npz");
        Assert.Contains("--entry one of 'friends', 'advice'", Files.Refusal(bytes));
        Assert.Equal(
            "1>0 2>0 2>1 3>2",
            Files.Describe(Files.Read(bytes, new() { Entry = "advice", Directed = true }).Network)
        );
    }

    [Fact]
    public void The_oldest_MATLAB_format_is_refused_by_name() =>
        Assert.Contains("level 4", Files.Refusal(Files.Fixture("level4.mat")));

    // The highest bytes of the sizes of a heap, a fill value, an attribute and a chunk.
    [Theory]
    [InlineData(1203)]
    [InlineData(1423)]
    [InlineData(1495)]
    [InlineData(5875)]
    public void A_size_that_HDF5_only_claims_costs_no_memory(int offset)
    {
        byte[] bytes = Files.Fixture("sparse73.mat");
        bytes[offset] = 0x17;
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("damaged", Files.Refusal(bytes));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8_000_000);
    }

    [Fact]
    public void Nothing_is_unpickled() => Assert.Contains("pickled", Files.Refusal(Files.Fixture("pickled.npy")));

    [Theory]
    [InlineData("dense.npy")]
    [InlineData("rows.npy")]
    [InlineData("csr.npz")]
    [InlineData("logical.mat")]
    public void A_file_cut_anywhere_is_refused(string name)
    {
        byte[] whole = Files.Fixture(name);
        Assert.All(Enumerable.Range(2, whole.Length / 8 - 2), eighths => Files.Refusal(whole[..(8 * eighths)]));
    }
}
