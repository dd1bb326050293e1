using HetPair.Text;

namespace HetPair.Numerics;

/// <summary>Refuses work that cannot fit in memory, before it starts.</summary>
internal static class AvailableMemory
{
    /// <summary>The bytes that the process may use: the machine's, or less in a container or cluster job.</summary>
    public static long Bytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <param name="needed">The bytes that the work needs.</param>
    /// <param name="work">What is to be done, as the subject of a sentence.</param>
    /// <param name="advice">How to need less, as a sentence.</param>
    public static void Require(double needed, string work, string advice)
    {
        if (needed > Bytes)
        {
            throw new InputException(
                $"{work} needs about {Numbers.Format(needed / 1e9, digits: 2)} GB of memory, and "
                    + $"{Numbers.Format(Bytes / 1e9, digits: 2)} GB are available. {advice}"
            );
        }
    }
}
