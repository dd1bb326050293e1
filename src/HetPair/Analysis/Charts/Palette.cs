namespace HetPair.Analysis.Charts;

/// <summary>The colours of what is no method, from the colour-blind-safe sets of Okabe and Ito and of Tol.</summary>
internal static class Palette
{
    public const string Black = "#000000";
    public const string Grey = "#808080";
    public const string Blue = "#0072B2";
    public const string Vermilion = "#D55E00";
    public const string Green = "#009E73";

    private static readonly string[] Colours =
    [
        Blue,
        Vermilion,
        Green,
        "#332288",
        "#E69F00",
        "#CC79A7",
        "#56B4E9",
        "#999933",
    ];

    public static int Count => Colours.Length;

    public static string Colour(int index) => Colours[index % Count];

    /// <summary>The markers that go with a colour, for print in grey.</summary>
    public static Shape Shape(int index) => (Shape)(index % Enum.GetValues<Shape>().Length);
}
