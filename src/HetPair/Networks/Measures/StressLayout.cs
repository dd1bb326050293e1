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
    /// <summary>A drawing of more nodes would be a blur.</summary>
    public const int MostNodes = 3000;

    private const int Sweeps = 12;
    private const double LastStep = 0.1;

    // A larger network keeps the pairs of each node with its nearest ones. Only every few nodes keep their distant
    // pairs too, which count for those left out.
    private const int MostPairs = 500_000;
    private const int NearNodes = 50;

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

        Pair[] pairs = Pairs(network);
        random.Shuffle<Pair>(pairs);
        double firstStep = Math.Pow(pairs.Max(pair => pair.Hops), 2);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            double step = firstStep * Math.Pow(LastStep / firstStep, sweep / (Sweeps - 1.0));
            foreach ((short a, short b, short hops, short count) in pairs)
            {
                (double x, double y) = (places[a].X - places[b].X, places[a].Y - places[b].Y);
                double length = Math.Sqrt((x * x) + (y * y)) + 1e-9,
                    move = Math.Min(1, step * count / (hops * hops)) * (length - hops) / (2 * length);
                places[b] = (places[b].X + (move * x), places[b].Y + (move * y));

                // A node that stands for others stays, or all such nodes would be pushed out of the rest.
                if (count == 1)
                {
                    places[a] = (places[a].X - (move * x), places[a].Y - (move * y));
                }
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Pair[] Pairs(Network network)
    {
        Network[] directions = [.. new[] { network, network.Transpose() }.Distinct()];
        List<Pair> pairs = [];
        var hops = new short[network.NodeCount];
        var stride = (short)(hops.Length * hops.Length <= 2 * MostPairs ? 1 : hops.Length * hops.Length / MostPairs);
        var queue = new Queue<int>();
        for (short from = 0; from < hops.Length; from++)
        {
            Array.Fill(hops, (short)-1);
            hops[from] = 0;
            queue.Clear();
            queue.Enqueue(from);
            for (int rank = 0; queue.TryDequeue(out int node); rank++)
            {
                bool isNear = rank <= NearNodes || hops[node] == 1;
                if (!isNear && from % stride != 0)
                {
                    break;
                }

                // Of a distant pair, the end that keeps it may have the higher number.
                if (node > from || (!isNear && stride > 1))
                {
                    pairs.Add(new(from, (short)node, hops[node], isNear ? (short)1 : stride));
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

    /// <summary>Two nodes, the links on a shortest path between them, and for how many pairs they count.</summary>
    private readonly record struct Pair(short A, short B, short Hops, short Count);
}
