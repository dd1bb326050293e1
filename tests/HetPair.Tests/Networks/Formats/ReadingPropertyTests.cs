using System.Text;
using HetPair.Networks;
using HetPair.Networks.Formats;

namespace HetPair.Tests.Networks.Formats;

public class ReadingPropertyTests
{
    private static readonly string[] AwkwardLabels =
    [
        "0",
        "1",
        "007",
        "a b",
        "x,y",
        "é;ü",
        "#tag",
        "%",
        "say \"hi\"",
        "source",
        "<&>",
        "{",
        "k",
        "12345678901234567890",
    ];

    [Theory]
    [InlineData("net.txt")]
    [InlineData("net.csv")]
    [InlineData("net.graphml")]
    [InlineData("net.txt.gz")]
    public void What_is_written_is_read_back(string name)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 1000; trial++)
        {
            bool weighted = trial % 3 == 0,
                awkward = trial % 4 == 0;
            int size = random.Next(2, 40);
            string Label() => awkward ? AwkwardLabels[random.Next(AwkwardLabels.Length)] : $"{random.Next(size)}";
            (string, string)[] links =
            [
                ("0", "1"),
                .. Enumerable
                    .Range(0, random.Next(50))
                    .Select(_ => (Label(), Label()))
                    .Where(link => link.Item1 != link.Item2),
            ];
            random.Shuffle(links);
            Network network = weighted
                ? Network.FromWeightedLinks(links.Select(link => (link.Item1, link.Item2, random.Next(1, 40) / 8.0)))
                : Network.FromLinks(links);
            var bytes = new MemoryStream();
            network.Write(bytes, name);
            Assert.Equal(
                Files.Describe(network),
                Files.Describe(Files.Read(bytes.ToArray(), new() { Weighted = weighted }).Network)
            );
        }
    }

    [Fact]
    public void Mutated_and_cut_files_give_a_result_or_a_clean_error()
    {
        byte[][] originals =
        [
            .. Samples.All.Select(sample => Encoding.UTF8.GetBytes(sample.Text)),
            .. Packed.All.Values,
            "k,P\n1,0.5\n2,0.5\n"u8.ToArray(),
        ];
        var random = new Random(2);
        var crashes = new Dictionary<string, string>();
        int read = 0,
            refused = 0;
        for (int trial = 0; trial < 20_000; trial++)
        {
            byte[] bytes = Mutated(originals[trial % originals.Length], random);
            string format = trial % 5 == 0 ? random.GetItems<string>([.. FileFormats.Names], 1)[0] : null;
            try
            {
                NetworkFile file = Files.Read(bytes, new() { Weighted = random.Next(4) == 0, Format = format });
                read +=
                    file.DegreeLaw is not null || file.Network.LinkCount > 0
                        ? 1
                        : throw new InvalidDataException("No links.");
            }
            catch (InputException)
            {
                refused++;
            }
            catch (Exception error)
            {
                string place = error.StackTrace.Split('\n').FirstOrDefault(line => line.Contains("HetPair"));
                crashes.TryAdd(
                    $"{error.GetType().Name} {place}",
                    $"{format}: {Encoding.UTF8.GetString(bytes).ReplaceLineEndings("\\n")}"
                );
            }
        }

        Assert.True(crashes.Count == 0, string.Join('\n', crashes.Select(crash => $"{crash.Key}\n{crash.Value}")));
        Assert.True(read > 1000 && refused > 1000, $"{read} read, {refused} refused");
    }

    [Theory]
    [InlineData("matrix-market")]
    [InlineData("konect")]
    [InlineData("dimacs")]
    [InlineData("gml")]
    [InlineData("graphml")]
    [InlineData("gexf")]
    [InlineData("node-link-json")]
    public void A_file_that_declares_its_extent_never_loses_links_to_a_cut(string format)
    {
        string text = Samples.Of(format);
        int links = Files.Read(text).Network.LinkCount;
        for (int length = text.IndexOf('\n') + 1; length < text.Length; length++)
        {
            Exception error = Record.Exception(() =>
                Assert.Equal(links, Files.Read(text[..length], new() { Format = format }).Network.LinkCount)
            );
            Assert.True(error is null or InputException, $"Cut at {length}: {error}");
        }
    }

    private static byte[] Mutated(byte[] original, Random random)
    {
        ReadOnlySpan<byte> inserts = "0019 \n\n\t,,;\"#%*[]{}<>:-.e"u8;
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            switch (random.Next(8))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 2 or 3:
                    bytes.RemoveRange(at, Math.Min(random.Next(1, 8), bytes.Count - at));
                    break;
                default:
                    bytes.Insert(at, inserts[random.Next(inserts.Length)]);
                    break;
            }
        }

        return [.. bytes];
    }
}
