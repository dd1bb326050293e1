using OxyPlot;

namespace HetPair.Figures.Charts;

/// <summary>Writes each node's label beside it, on the side where it covers least.</summary>
internal static class NodeLabels
{
    private const double Size = 9;
    private const double Gap = 1;
    private const int PointsPerLink = 12;

    // How much worse it is to cover a node than a point of a link.
    private const double NodeCost = 30;

    private static readonly (int X, int Y)[] Sides =
    [
        (0, -1),
        (0, 1),
        (1, 0),
        (-1, 0),
        (1, -1),
        (-1, -1),
        (1, 1),
        (-1, 1),
    ];

    /// <summary>Larger nodes choose first. A label that would cover another or leave the box is left out.</summary>
    public static void Draw(
        IRenderContext surface,
        OxyRect box,
        IReadOnlyList<(string Label, ScreenPoint At, double Radius)> nodes,
        IEnumerable<(ScreenPoint From, ScreenPoint To)> links
    )
    {
        ScreenPoint[] alongLinks =
        [
            .. from link in links
            from step in Enumerable.Range(1, PointsPerLink)
            select link.From + ((link.To - link.From) * (step / (PointsPerLink + 1.0))),
        ];
        OxyRect[] discs = [.. nodes.Select(node => Around(node.At, 2 * node.Radius, 2 * node.Radius))];
        List<OxyRect> taken = [];
        foreach ((string label, ScreenPoint at, double radius) in nodes.OrderByDescending(node => node.Radius))
        {
            double width = TextBlock.Measure(label, Size) + Gap;
            OxyRect On((int X, int Y) side)
            {
                double reach = (radius + Gap) / Math.Sqrt((side.X * side.X) + (side.Y * side.Y));
                var shift = new ScreenVector(side.X * (reach + (width / 2)), side.Y * (reach + (Size / 2)));
                return Around(at + shift, width, Size);
            }

            OxyRect[] free =
            [
                .. Sides
                    .Select(On)
                    .Where(place => box.Contains(place.TopLeft) && box.Contains(place.BottomRight))
                    .Where(place => !taken.Exists(other => Overlap(place, other))),
            ];
            if (free.Length > 0)
            {
                taken.Add(
                    free.MinBy(place =>
                        (NodeCost * discs.Count(d => Overlap(place, d))) + alongLinks.Count(place.Contains)
                    )
                );
                TextBlock.DrawCentred(surface, label, taken[^1].Center, Size, angle: 0);
            }
        }
    }

    private static OxyRect Around(ScreenPoint centre, double width, double height) =>
        new(centre.X - (width / 2), centre.Y - (height / 2), width, height);

    private static bool Overlap(OxyRect a, OxyRect b) =>
        a.Left < b.Right && b.Left < a.Right && a.Top < b.Bottom && b.Top < a.Bottom;
}
