using OxyPlot;

namespace HetPair.Figures.Charts;

/// <summary>
/// Okabe and Ito's colour-blind-safe colours, with two of Tol's: one for each method in every figure.
/// </summary>
internal static class Palette
{
    private static readonly (string Method, OxyColor Colour)[] Colours =
    [
        ("hpa", OxyColor.Parse("#0072B2")),
        ("pa", OxyColor.Parse("#D55E00")),
        ("hpa-correlated", OxyColor.Parse("#009E73")),
        ("hpa-links", OxyColor.Parse("#CC79A7")),
        ("hmf", OxyColor.Parse("#E69F00")),
        ("pa-degree", OxyColor.Parse("#56B4E9")),
        ("dual", OxyColor.Parse("#000000")),
        ("ame", OxyColor.Parse("#332288")),
        ("exact", OxyColor.Parse("#882255")),
        ("forward", OxyColor.Parse("#666666")),
    ];

    /// <summary>The colour of a method; black for anything else.</summary>
    public static OxyColor Of(string method) =>
        Colours.Where(entry => entry.Method == method).Select(entry => entry.Colour).FirstOrDefault(OxyColors.Black);

    /// <summary>A colour for series that differ in something other than the method.</summary>
    public static OxyColor At(int index) => Colours[index % Colours.Length].Colour;
}
