using System.IO.Compression;
using System.Text;
using HetPair.Networks;
using HetPair.Networks.Formats;

namespace HetPair.Tests.Networks.Formats;

/// <summary>The variable HETPAIR_FUZZ_TRIALS makes the run longer.</summary>
public class FuzzTests
{
    // A header may claim ten million nodes, and each costs a few bytes.
    private const long MostBytes = 500_000_000;

    private static readonly string[] Inserts =
    [
        .. "0019 \n\n\t,,;\"#%*[]{}<>:-.e=/\\".Select(character => $"{character}"),
        "99999",
        "4294967296",
        "-1",
        "1e308",
        "NA",
    ];

    [Fact]
    public void Mutated_and_cut_files_give_a_network_or_a_clear_error()
    {
        byte[][] originals =
        [
            .. Samples.All.Select(sample => Encoding.UTF8.GetBytes(sample.Text)),
            .. Packed.All.Values,
            .. Directory.GetFiles(Files.FixtureFolder).Order(StringComparer.Ordinal).Select(File.ReadAllBytes),
            "k,P\n1,0.5\n2,0.5\n"u8.ToArray(),
        ];
        int trials = int.Parse(Environment.GetEnvironmentVariable("HETPAIR_FUZZ_TRIALS") ?? "1500", provider: null);
        var faults = new Dictionary<string, string>();
        int read = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            var random = new Random(trial);
            byte[] original = originals[trial % originals.Length];
            bool isPlainZip = original is [0x50, 0x4B, _, _, _, _, _, _, 0 or 8, ..];
            byte[] bytes =
                isPlainZip && random.Next(3) > 0 ? MutatedInside(original, random) : Mutated(original, random);
            var options = new ReadOptions
            {
                Weighted = random.Next(4) == 0,
                Directed = random.Next(4) == 0,
                Format = random.Next(5) == 0 ? FileFormats.Names[random.Next(FileFormats.Names.Count)] : null,
                Columns = random.Next(20) == 0 ? "2,1" : null,
            };
            if (Fault(bytes, options, ref read) is { } fault)
            {
                faults.TryAdd(
                    fault,
                    $"trial {trial}, {options.Format}: {Document.Excerpt(Encoding.UTF8.GetString(bytes))}"
                );
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults.Select(fault => $"{fault.Key}\n{fault.Value}")));
        Assert.InRange(read, trials / 10, trials * 9 / 10);
    }

    private static string Fault(byte[] bytes, ReadOptions options, ref int read)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            NetworkFile file = Files.Read(bytes, options);
            Assert.True(file.DegreeLaw is not null || file.Network.LinkCount > 0);
            Assert.All(file.Attributes.Names, name => Assert.NotNull(file.Attributes.Values(name).ToArray()));
            read++;
        }
        catch (InputException) { }
        catch (Exception error)
        {
            string place = error.StackTrace.Split('\n').FirstOrDefault(line => line.Contains("HetPair"));
            return $"{error.GetType().Name} {place}";
        }

        return GC.GetAllocatedBytesForCurrentThread() - before > MostBytes
            ? $"Too much memory for {bytes.Length} bytes"
            : null;
    }

    // Checksums would keep any other change to a zip archive from its readers.
    private static byte[] MutatedInside(byte[] archive, Random random)
    {
        var bytes = new MemoryStream();
        bytes.Write(archive);
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Update, leaveOpen: true))
        {
            using Stream member = zip.Entries[random.Next(zip.Entries.Count)].Open();
            var content = new byte[member.Length];
            member.ReadExactly(content);
            member.SetLength(0);
            member.Write(Mutated(content, random));
        }

        return bytes.ToArray();
    }

    private static byte[] Mutated(byte[] original, Random random)
    {
        // Binary files survive only changes that keep their offsets.
        bool inPlace = original.Contains((byte)0) && random.Next(4) > 0;
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count),
                length = Math.Min(random.Next(1, 8), bytes.Count - at);
            switch (inPlace ? 1 : random.Next(9))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 2 or 3:
                    bytes.RemoveRange(at, length);
                    break;
                case 4:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Inserts[random.Next(Inserts.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
