using System.IO.Compression;
using System.Text;
using HetPair.Networks;

namespace HetPair.Tests.Networks.Formats;

public class ArchiveTests
{
    [Fact]
    public void The_network_is_found_in_every_container() =>
        Assert.All(Packed.All.Keys, kind =>
            Assert.Equal(Samples.Digits, Files.Describe(Files.Read(Packed.All[kind]).Network))
        );

    [Fact]
    public void A_stream_that_cannot_seek_is_read()
    {
        using var pipe = new GZipStream(new MemoryStream(Packed.Gzip(Packed.All["zip"])), CompressionMode.Decompress);
        Assert.Equal(
            Samples.Digits,
            Files.Describe(NetworkFile.Read(pipe, "standard input", cancellation: Token).Network)
        );
    }

    [Fact]
    public void Of_two_networks_one_must_be_chosen()
    {
        byte[] zip = Packed.Zip(("d/one.txt", "1 2\n"), ("d/two.txt", "3 4\n"));
        Assert.Contains("--entry one of 'd/one.txt', 'd/two.txt'", Files.Refusal(zip));
        Assert.Equal("3-4", Files.Describe(Files.Read(zip, new() { Entry = "two.txt" }).Network));
    }

    [Fact]
    public void Damage_does_not_hand_the_choice_to_another_member() =>
        Assert.Contains(
            "line 2",
            Files.Refusal(Packed.Zip(("ties.txt", "1 2\n2\n3 4\n"), ("colours.csv", "1,red\n2,blue\n")))
        );

    [Fact]
    public void A_gzip_file_cut_anywhere_is_refused()
    {
        byte[] whole = Packed.Gzip([
            .. Enumerable.Range(0, 200).SelectMany(node => Encoding.UTF8.GetBytes($"{node} {node + 1}\n")),
        ]);
        Assert.All(Enumerable.Range(2, whole.Length - 2), length =>
            Assert.Contains("cut short", Files.Refusal(whole[..length]))
        );
    }

    [Fact]
    public void Padding_between_xz_streams_loses_nothing()
    {
        byte[] xz = Packed.All["xz"];
        int second = xz.AsSpan().LastIndexOf(xz.AsSpan(0, 6));
        Assert.Equal(
            Samples.Digits,
            Files.Describe(Files.Read([.. xz[..second], .. new byte[8], .. xz[second..], .. new byte[4]]).Network)
        );
        Assert.Contains("cut short", Files.Refusal(xz[..(second + 3)]));
    }

    [Theory]
    [InlineData("bzip2.zip", Samples.Digits)]
    [InlineData("numbers.parquet", Samples.Digits)]
    [InlineData("words.parquet", "#a-b:2 #a-c:1 b-c:0.5 c-d:3")]
    public void Files_from_other_programs_are_opened(string name, string links) =>
        Assert.Equal(
            links,
            Files.Describe(Files.Read(Files.Fixture(name), new() { Weighted = links.Contains(':') }).Network)
        );

    [Fact]
    public void An_error_in_a_sheet_is_not_an_empty_cell() =>
        Assert.Contains(
            "#DIV/0!",
            Files.Refusal(Packed.Workbook(("Ties", "x,a,b,c\na,0,#DIV/0!,1\nb,1,0,1\nc,1,1,0")))
        );
}
