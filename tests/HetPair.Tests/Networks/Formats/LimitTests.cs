using System.Buffers.Binary;
using System.IO.Compression;
using HetPair.Networks;
using HetPair.Networks.Formats;
using HetPair.Networks.Formats.Input;

namespace HetPair.Tests.Networks.Formats;

public class LimitTests
{
    [Theory]
    [InlineData("*Vertices 1000000000000\n*Edges\n1 2\n", "")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n1000000000000 1000000000000 1\n1 2\n", "")]
    [InlineData("1000000000000 3\n2 3 4\n1\n1 4\n", "")]
    [InlineData("p edge 10000001 1\ne 1 2\n", "")]
    [InlineData("dl n=100000001 format=edgelist1\ndata:\n1 2\n", "")]
    [InlineData("{\"links\":", "[")]
    [InlineData("<graphml>", "<a>")]
    [InlineData("graph [", " a [")]
    [InlineData("graph {", " {")]
    public void Claims_and_nesting_past_the_limits_cost_no_memory(string opening, string level)
    {
        string text = opening + string.Concat(Enumerable.Repeat(level, 100_000));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("limit", Files.Refusal(text));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8_000_000);
    }

    [Fact]
    public void A_file_past_the_size_limit_is_refused_unread()
    {
        using var scratch = new Scratch();
        using FileStream file = File.Create(scratch.PathOf("sparse"));
        file.SetLength(Limits.Bytes + 1L);
        Assert.Contains(
            "2,000,000,000 bytes",
            Assert.Throws<InputException>(() => NetworkFile.Read(file, "sparse", cancellation: Token)).Message
        );
        Assert.Equal(0, file.Position);
    }

    [Fact]
    public void Content_that_unpacks_past_the_limit_is_refused()
    {
        using var stream = new GZipStream(new MemoryStream(Packed.Gzip(new byte[100_001])), CompressionMode.Decompress);
        Assert.Contains(
            "limit",
            Assert.Throws<InputException>(() => Bytes.ReadAll(stream, "input", limit: 100_000)).Message
        );

        // The directory of a zip archive states each member's size 24 bytes after its signature.
        byte[] zip = Packed.Zip(("links.txt", "1 2\n"));
        BinaryPrimitives.WriteInt32LittleEndian(
            zip.AsSpan(zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24),
            Limits.Bytes + 1
        );
        Assert.Contains("2,000,000,000 bytes", Files.Refusal(zip));
    }

    [Fact]
    public void Layers_of_packing_are_limited()
    {
        static byte[] Layers(int count) =>
            Enumerable.Range(0, count).Aggregate("1 2"u8.ToArray(), (bytes, _) => Packed.Gzip(bytes));
        Assert.Equal(1, Files.Read(Layers(4)).Network.LinkCount);
        Assert.Contains("layers deep", Files.Refusal(Layers(5)));
    }

    [Fact]
    public void Members_are_limited() =>
        Assert.Contains(
            "10,000 members",
            Files.Refusal(Packed.Zip([.. Enumerable.Range(0, 10_001).Select(at => ($"{at}", ""))]))
        );

    [Fact]
    public void Cells_in_a_row_are_limited() =>
        Assert.Contains("5,000,000 cells", Files.Refusal("1" + new string('\t', 5_000_000) + "b\n"));

    [Fact]
    public void Cells_in_a_sheet_are_limited() =>
        Assert.Contains(
            "200,000,000 cells",
            Files.Refusal(Packed.Workbook(("Wide", "1,2\n<row r='20000'><c r='XFD20000'><v>1</v></c></row>")))
        );

    [Fact]
    public void Links_between_subgraphs_are_limited()
    {
        string nodes = string.Join(' ', Enumerable.Range(0, 3200));
        Assert.Contains("limit", Files.Refusal($"graph {{ {{{nodes}}} -- {{{nodes}}} }}"));
    }

    [Theory]
    [InlineData("complete:n=40000")]
    [InlineData("ring:n=3e8")]
    public void A_network_past_the_limits_is_not_drawn(string spec) =>
        Assert.Contains(
            "too large",
            Assert.Throws<InputException>(() => NetworkSpec.Parse(spec).Draw(1, Token)).Message
        );

    [Fact]
    public void A_network_that_cannot_fit_in_memory_is_refused_before_it_is_drawn()
    {
        var start = new System.Diagnostics.ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "hetpair.dll"), "info", "complete:n=30000"]
        )
        {
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x10000000" },
            RedirectStandardError = true,
        };
        using var tool = System.Diagnostics.Process.Start(start);
        Assert.Contains("0.27 GB are available", tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        Assert.Equal(2, tool.ExitCode);
    }
}
