using System.Text;
using HetPair.Networks;

namespace HetPair.Tests.Networks.Formats;

/// <summary>Reads content under a name that tells nothing, and describes the result.</summary>
internal static class Files
{
    public static NetworkFile Read(string text, ReadOptions options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static NetworkFile Read(byte[] bytes, ReadOptions options = null) =>
        NetworkFile.Read(new MemoryStream(bytes), "input", options);

    public static string Refusal(string text, ReadOptions options = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, ReadOptions options = null) =>
        Assert.Throws<InputException>(() => Read(bytes, options)).Message;

    /// <summary>The links as sorted <c>a-b</c> or <c>a-b:weight</c>, then the isolated nodes.</summary>
    public static string Describe(Network network) =>
        string.Join(
            ' ',
            network
                .Links()
                .Select(link =>
                    string.Join(
                        '-',
                        new[] { network.Label(link.From), network.Label(link.To) }.Order(StringComparer.Ordinal)
                    ) + (network.IsWeighted ? FormattableString.Invariant($":{link.Weight}") : "")
                )
                .Order(StringComparer.Ordinal)
                .Concat(
                    Enumerable
                        .Range(0, network.NodeCount)
                        .Where(node => network.Degree(node) == 0)
                        .Select(network.Label)
                )
        );
}
