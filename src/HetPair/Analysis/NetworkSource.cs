using HetPair.Networks;
using HetPair.Numerics;

namespace HetPair.Analysis;

/// <summary>
/// Where a question's network comes from: a file, a spec to draw from, or memory. A file is read once.
/// </summary>
public sealed class NetworkSource
{
    private readonly Lock drawing = new();
    private readonly Network? given;
    private (long Seed, Network Whole, Network Used)? last;

    private NetworkSource(string name, Network? network, NetworkSpec? spec, NetworkFile? file) =>
        (Name, given, Spec, File) = (name, network, spec, file);

    /// <summary>The file's name, or the spec.</summary>
    public string Name { get; }

    /// <summary>The attributes of the nodes, by which a question can group them.</summary>
    public NodeAttributes Attributes { get; private init; } = NodeAttributes.None;

    internal NetworkSpec? Spec { get; }

    internal NetworkFile? File { get; }

    /// <summary>The seed of the drawn networks, where it is not that of the runs.</summary>
    internal long? DrawSeed { get; set; }

    /// <summary>Whether it only stands in for a network, so that labels and attributes cannot be looked up.</summary>
    internal bool IsStandIn { get; private init; }

    internal bool IsRandom => Spec?.IsRandom == true;

    internal bool IsWeighted => given?.IsWeighted == true;

    internal bool IsDirected => given?.IsDirected == true;

    /// <summary>The whole network, unless it is drawn.</summary>
    internal Network? Given => given;

    /// <summary>Opens a file, <c>-</c> for standard input, or a spec such as <c>ucm:n=1e4,gamma=2.5</c>.</summary>
    public static NetworkSource Open(
        string fileOrSpec,
        ReadOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        if (fileOrSpec == "-")
        {
            return Read(Console.OpenStandardInput(), "standard input", options, cancellation);
        }

        if (System.IO.File.Exists(fileOrSpec) || !(NetworkSpec.IsSpec(fileOrSpec) || LooksLikeSpec(fileOrSpec)))
        {
            return From(NetworkFile.Read(fileOrSpec, options, cancellation), fileOrSpec);
        }

        return options is null || options == new ReadOptions()
            ? From(NetworkSpec.Parse(fileOrSpec))
            : throw new InputException(
                "Options for reading a file, such as --weighted or --format, have no effect on the spec "
                    + $"'{fileOrSpec}'. Leave them out."
            );
    }

    /// <summary>A network in memory. Dynamics run on its largest component.</summary>
    public static NetworkSource From(Network network, string name = "network") => new(name, network, null, null);

    /// <summary>A network in memory, with attributes of its nodes.</summary>
    public static NetworkSource From(Network network, NodeAttributes attributes, string name) =>
        new(name, network, null, null) { Attributes = attributes };

    /// <summary>A spec, from which networks are drawn.</summary>
    public static NetworkSource From(NetworkSpec spec) =>
        new(spec.ToString(), null, spec, null) { Attributes = spec.Attributes };

    /// <summary>Reads a stream to its end, and closes it.</summary>
    internal static NetworkSource Read(Stream stream, string name, ReadOptions? options, CancellationToken cancellation)
    {
        using (stream)
        {
            return From(NetworkFile.Read(stream, name, options, cancellation), name);
        }
    }

    /// <summary>A triangle, on which options can be checked before any network is read.</summary>
    internal static NetworkSource StandIn() =>
        new("a triangle", null, NetworkSpec.Parse("regular:n=3,k=2"), null) { IsStandIn = true };

    /// <summary>The whole network and its largest component. The latest draw is kept for the next question.</summary>
    internal (Network Whole, Network Used) Draw(long seed, int index, CancellationToken cancellation)
    {
        seed =
            !IsRandom ? 0
            : index == 0 ? DrawSeed ?? seed
            : RandomStream.DeriveSeed(DrawSeed ?? seed, $"network {index}");
        lock (drawing)
        {
            if (last?.Seed != seed)
            {
                last = null;
                Network whole = given ?? Spec!.Draw(seed, cancellation);
                last = (seed, whole, whole.LargestComponent());
            }

            return (last.Value.Whole, last.Value.Used);
        }
    }

    private static NetworkSource From(NetworkFile file, string name) =>
        new(name, file.Network, file.DegreeLaw is { } law ? NetworkSpec.FromDegrees(law, name) : null, file)
        {
            Attributes = file.Attributes,
        };

    private static bool LooksLikeSpec(string text) =>
        text.Split(':', 2) is [{ Length: > 1 } name, string rest]
        && name.All(char.IsAsciiLetter)
        && rest.Contains('=')
        && !rest.Contains('/');
}
