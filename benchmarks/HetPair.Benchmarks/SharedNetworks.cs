namespace HetPair.Benchmarks;

/// <summary>The published networks in <c>../shared</c>, which are not part of the project.</summary>
internal static class SharedNetworks
{
    private const string Folder = "../shared/networks";

    /// <summary>Their paths, in the order of their names; none where the folder is absent.</summary>
    public static string[] Paths() =>
        Directory.Exists(Folder)
            ?
            [
                .. File.ReadLines(Path.Combine(Folder, "expected.tsv"))
                    .Skip(1)
                    .Select(line => Path.Combine(Folder, line.Split('\t')[0])),
            ]
            : [];
}
