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
    public void Layers_of_packing_are_limited() =>
        Assert.Contains(
            "layers deep",
            Files.Refusal(Enumerable.Range(0, 5).Aggregate("1 2"u8.ToArray(), (bytes, _) => Packed.Gzip(bytes)))
        );
}
