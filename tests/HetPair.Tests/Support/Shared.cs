using System.Globalization;

namespace HetPair.Tests.Support;

/// <summary>
/// The checkout, and the <c>shared</c> folder beside it. A test that needs an absent file is skipped.
/// </summary>
internal static class Shared
{
    public static string Checkout { get; } = FindCheckout();

    public static string File(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(Checkout, "..", "shared", relativePath));
        Assert.SkipUnless(System.IO.File.Exists(path), $"../shared/{relativePath} is absent.");
        return path;
    }

    /// <summary>The rows of a tab-separated file, by column name.</summary>
    public static List<Dictionary<string, string>> Table(string relativePath)
    {
        string[][] lines = [.. System.IO.File.ReadLines(File(relativePath)).Select(line => line.Split('\t'))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    private static string FindCheckout()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "HetPair.slnx")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
