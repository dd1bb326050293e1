using System.Numerics;
using System.Runtime.CompilerServices;
using HetPair.Numerics;

namespace HetPair.Networks.Measures;

/// <summary>
/// Places nodes in the plane so that their distances are near those along links, whatever their directions and weights.
/// It moves one pair of nodes at a time, by ever smaller steps: stochastic gradient descent on the stress.
/// </summary>
internal static class StressLayout
{
    /// <summary>Work and memory grow with the square of the nodes.</summary>
    public const int MostNodes = 3000;

    private const int Sweeps = 12;
    private const double LastStep = 0.1;

    /// <summary>The positions of the nodes of a connected network. They are the same at every call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double X, double Y)[] Of(Network network)
    {
        var random = new RandomStream(0);
        var places = new (double X, double Y)[network.NodeCount];
        for (int node = 0; node < places.Length; node++)
        {
            places[node] = (random.NextDouble(), random.NextDouble());
        }

        (short A, short B, short Hops)[] pairs = Pairs(network);
        random.Shuffle<(short, short, short)>(pairs);
        double firstStep = Math.Pow(pairs.Max(pair => pair.Hops), 2);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            double step = firstStep * Math.Pow(LastStep / firstStep, sweep / (Sweeps - 1.0));
            foreach ((short a, short b, short hops) in pairs)
            {
                (double x, double y) = (places[a].X - places[b].X, places[a].Y - places[b].Y);
                double length = Math.Sqrt((x * x) + (y * y)) + 1e-9,
                    move = Math.Min(1, step / (hops * hops)) * (length - hops) / (2 * length);
                places[a] = (places[a].X - (move * x), places[a].Y - (move * y));
                places[b] = (places[b].X + (move * x), places[b].Y + (move * y));
            }
        }

        return Widest(places);
    }

    // Turns the drawing so that its longest extent is horizontal.
    private static (double X, double Y)[] Widest((double X, double Y)[] places)
    {
        var centre = new Complex(places.Average(place => place.X), places.Average(place => place.Y));
        Complex[] points = Array.ConvertAll(places, place => new Complex(place.X, place.Y) - centre);
        Complex squares = points.Aggregate(Complex.Zero, (sum, point) => sum + (point * point)),
            turn = Complex.FromPolarCoordinates(1, -squares.Phase / 2);
        return Array.ConvertAll(points, point => ((point * turn).Real, (point * turn).Imaginary));
    }

    private static (short, short, short)[] Pairs(Network network)
    {
        Network[] directions = [.. new[] { network, network.Transpose() }.Distinct()];
        List<(short, short, short)> pairs = [];
        var hops = new short[network.NodeCount];
        var queue = new Queue<int>();
        for (short from = 0; from < hops.Length; from++)
        {
            Array.Fill(hops, (short)-1);
            hops[from] = 0;
            for (queue.Enqueue(from); queue.TryDequeue(out int node); )
            {
                if (node > from)
                {
                    pairs.Add((from, (short)node, hops[node]));
                }

                foreach (Network direction in directions)
                {
                    foreach (int next in direction.Neighbours(node))
                    {
                        if (hops[next] < 0)
                        {
                            hops[next] = (short)(hops[node] + 1);
                            queue.Enqueue(next);
                        }
                    }
                }
            }
        }

        return [.. pairs];
    }
}
