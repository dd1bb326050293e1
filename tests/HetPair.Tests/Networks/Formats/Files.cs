using System.Text;
using System.Text.RegularExpressions;
using HetPair.Networks;

namespace HetPair.Tests.Networks.Formats;

/// <summary>Reads content under a name that tells nothing, and describes the result.</summary>
internal static class Files
{
    public static string FixtureFolder { get; } =
        Path.Combine(Shared.Checkout, "tests/HetPair.Tests/Networks/Formats/Fixtures");

    public static NetworkFile Read(string text, ReadOptions options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static NetworkFile Read(byte[] bytes, ReadOptions options = null) =>
        NetworkFile.Read(new MemoryStream(bytes), "input", options);

    public static string Refusal(string text, ReadOptions options = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, ReadOptions options = null) =>
        Assert.Throws<InputException>(() => Read(bytes, options)).Message;

    /// <summary>The options that stand in a command line or a message; of each kind, the first.</summary>
    public static ReadOptions Options(string text)
    {
        string Value(string option) =>
            Regex.Match(text, $@"--{option} ([\w-]+(,\w+)*)") is { Success: true } found ? found.Groups[1].Value : null;
        return new()
        {
            Format = Value("format"),
            Columns = Value("columns"),
            Weighted = text.Contains("--weighted"),
        };
    }

    /// <summary>A file in <c>Fixtures</c>, as NumPy, SciPy, h5py or Apache Arrow wrote it.</summary>
    public static byte[] Fixture(string name) => File.ReadAllBytes(Path.Combine(FixtureFolder, name));

    /// <summary>The links as sorted <c>a-b</c>, <c>a&gt;b</c> or <c>a-b:weight</c>, then the isolated nodes.</summary>
    public static string Describe(Network network)
    {
        string Text((int From, int To, double Weight) link)
        {
            string[] ends = [network.Label(link.From), network.Label(link.To)];
            string pair = network.IsDirected
                ? string.Join('>', ends)
                : string.Join('-', ends.Order(StringComparer.Ordinal));
            return network.IsWeighted ? FormattableString.Invariant($"{pair}:{link.Weight}") : pair;
        }

        IEnumerable<int> isolated = Enumerable
            .Range(0, network.NodeCount)
            .Where(node => network.Degree(node) + network.Transpose().Degree(node) == 0);
        return string.Join(
            ' ',
            network.Links().Select(Text).Order(StringComparer.Ordinal).Concat(isolated.Select(network.Label))
        );
    }

    /// <summary>An attribute as sorted <c>label=value</c>.</summary>
    public static string Describe(NetworkFile file, string attribute) =>
        string.Join(
            ' ',
            file.Attributes.Values(attribute).Select(node => $"{node.Label}={node.Value}").Order(StringComparer.Ordinal)
        );
}
