using HetPair.Networks.Generators;
using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Networks;

/// <summary>A recipe for a network, such as <c>ucm:n=1e6,gamma=2.5</c>.</summary>
public sealed class NetworkSpec
{
    private const string Assortativity = "assortativity";

    private static readonly OrderedDictionary<string, (string Title, Func<SpecText, Recipe> Read)> Generators = new()
    {
        ["ucm"] = ("power-law configuration model", ConfigurationModel.PowerLaw),
        ["er"] = ("Erdős–Rényi network", RandomLinks.ErdosRenyi),
        ["regular"] = ("random regular network", ConfigurationModel.Regular),
        ["ba"] = ("Barabási–Albert network", GrownNetworks.BarabasiAlbert),
        ["ws"] = ("Watts–Strogatz network", GrownNetworks.WattsStrogatz),
        ["sbm"] = ("stochastic block model", RandomLinks.Blocks),
        ["lattice"] = ("periodic lattice", FixedShapes.Lattice),
        ["complete"] = ("complete graph", FixedShapes.Complete),
        ["star"] = ("star", FixedShapes.Star),
        ["ring"] = ("ring", FixedShapes.Ring),
    };

    private readonly string text;
    private readonly Recipe recipe;
    private readonly double? assortativity;
    private readonly Lazy<DegreeLaw?> law;

    private NetworkSpec(string text, Recipe recipe, double? assortativity = null)
    {
        (this.text, this.recipe, this.assortativity) = (text, recipe, assortativity);
        law = new(() => assortativity is null ? recipe.Law?.Invoke() : null);
    }

    /// <summary>
    /// The degree law that theory can use without drawing; null where degrees alone do not describe the network.
    /// </summary>
    public DegreeLaw? Law => law.Value;

    /// <summary>The attributes of the nodes of every draw: <c>block</c>, counted from 0, for <c>sbm</c>.</summary>
    public NodeAttributes Attributes => recipe.Attributes;

    internal bool IsRandom => recipe.IsRandom;

    /// <summary>Reads a spec, and refuses impossible parameters.</summary>
    public static NetworkSpec Parse(string text)
    {
        SpecText spec = SpecText.Parse(text);
        if (!Generators.TryGetValue(spec.Name, out var generator))
        {
            throw new InputException(
                $"There is no generator '{spec.Name}'. {Spelling.Advice(spec.Name, Generators.Keys)}"
            );
        }

        Recipe recipe = generator.Read(
            spec with
            {
                Values = spec.Values.Where(pair => pair.Key != Assortativity).ToDictionary(),
            }
        );
        double? target = spec.Values.ContainsKey(Assortativity) ? spec.Number(Assortativity) : null;
        return target is null || (recipe.IsRandom && Math.Abs(target.Value) <= 1)
            ? new NetworkSpec(spec.ToString(), recipe, target)
            : throw new InputException($"In '{spec}', assortativity must be from -1 to 1, on a random network.");
    }

    /// <summary>Draws the whole network, which may have several components.</summary>
    public Network Draw(long seed, CancellationToken cancellation = default)
    {
        const int BytesPerEnd = 10,
            BytesPerNode = 12;
        double ends = recipe.Nodes * (recipe.Law?.Invoke().MeanDegree ?? recipe.MeanDegree);
        if (recipe.Nodes > 2e8 || ends > 1e9)
        {
            throw new InputException(
                $"'{text}' is too large to draw: the limits are 200 million nodes and 500 million links. "
                    + $"Lower n{(Law is null ? "" : ", or use predict, which draws nothing")}."
            );
        }

        AvailableMemory.Require(
            (BytesPerEnd * ends) + (BytesPerNode * recipe.Nodes),
            $"Drawing '{text}'",
            "Lower n, or use a machine or job with more."
        );
        Network network = recipe.Draw(new RandomStream(seed, -1), cancellation);
        return assortativity is { } target ? network.Rewire(target, seed, cancellation) : network;
    }

    /// <summary>The spec as text.</summary>
    public override string ToString() => text;

    internal static bool IsSpec(string text) => Generators.ContainsKey(text.Split(':')[0].Trim().ToLowerInvariant());

    /// <summary>What the networks of a generator are called; null if there is none of that name.</summary>
    internal static string? TitleOf(string generator) => Generators.GetValueOrDefault(generator).Title;

    /// <summary>The configuration model of a degree table or sequence.</summary>
    internal static NetworkSpec FromDegrees(DegreeLaw law, string name) => new(name, ConfigurationModel.Of(law));
}
