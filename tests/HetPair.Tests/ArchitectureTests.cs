using ArchUnitNET.Loader;

namespace HetPair.Tests;

public class ArchitectureTests
{
    // The diagram of docs/architecture.md. The few types in the root namespace, such as Estimate, count as Text.
    private static readonly string[] Layers =
    [
        "Text",
        "Numerics",
        "Networks",
        "Models",
        "Theory",
        "Simulation",
        "Selection",
        "Analysis",
        "Studies",
        "Paper",
    ];

    [Fact]
    public void A_folder_uses_only_those_above_it()
    {
        var types = new ArchLoader()
            .LoadAssembly(typeof(Estimate).Assembly)
            .Build()
            .Types.Where(type => IsOurs(type.FullName))
            .ToArray();
        Assert.Equal(Layers.Length, types.Select(type => LayerOf(type.Namespace.FullName)).Distinct().Count());
        Assert.Empty(
            from type in types
            from used in type.Dependencies.Select(dependency => dependency.Target)
            where IsOurs(used.FullName) && LayerOf(used.Namespace.FullName) > LayerOf(type.Namespace.FullName)
            select $"{type.FullName} uses {used.FullName}"
        );
    }

    private static bool IsOurs(string name) => name.StartsWith("HetPair.", StringComparison.Ordinal);

    private static int LayerOf(string space)
    {
        string folder = space == "HetPair.Figures.Paper" ? "Paper" : space.Split('.').ElementAtOrDefault(1) ?? "Text";
        Assert.Contains(folder, Layers);
        return Array.IndexOf(Layers, folder);
    }
}
