using HetPair.Text;

namespace HetPair.Models;

/// <summary>How many times as fast an up node is copied as a down node.</summary>
internal static class Fitness
{
    public static void Check(double fitness)
    {
        if (fitness is not (>= 1e-6 and <= 1e6))
        {
            throw new InputException(
                $"--fitness must be from 1e-6 to 1e6, with 1 for no selection, not {Numbers.Exact(fitness)}."
            );
        }
    }
}
