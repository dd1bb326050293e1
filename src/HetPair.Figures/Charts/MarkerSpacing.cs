namespace HetPair.Figures.Charts;

/// <summary>Moves the marked nodes of a drawn network apart, just far enough that each marker shows.</summary>
internal static class MarkerSpacing
{
    // The width of a marker, as a fraction of the drawing's size.
    private const double Width = 0.065;
    private const int MostMarkers = 30;
    private const int Rounds = 50;

    public static (double X, double Y)[] Parted((double X, double Y)[] layout, int[] marked)
    {
        (double X, double Y)[] places = [.. layout];
        double least =
            Width * Math.Max(places.Max(p => p.X) - places.Min(p => p.X), places.Max(p => p.Y) - places.Min(p => p.Y));
        for (int round = 0; round < Rounds && marked.Length <= MostMarkers; round++)
        {
            foreach ((int a, int b) in from a in marked from b in marked where a < b select (a, b))
            {
                (double dx, double dy) = (places[b].X - places[a].X, places[b].Y - places[a].Y);
                double push = Math.Max(0, least - double.Hypot(dx, dy)) / 2;
                (double sin, double cos) = Math.SinCos(Math.Atan2(dy, dx));
                places[a] = (places[a].X - (push * cos), places[a].Y - (push * sin));
                places[b] = (places[b].X + (push * cos), places[b].Y + (push * sin));
            }
        }

        return places;
    }
}
