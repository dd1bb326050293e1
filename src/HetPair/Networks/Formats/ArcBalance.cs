namespace HetPair.Networks.Formats;

/// <summary>Tells, in constant memory, whether each pair was listed as often one way as the other.</summary>
internal struct ArcBalance
{
    private ulong sum;

    public readonly bool IsEven => sum == 0;

    public void Add(int from, int to) => sum += Scramble(from, to) - Scramble(to, from);

    private static ulong Scramble(int from, int to)
    {
        ulong bits = (((ulong)from << 32) | (uint)to) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 31)) * 0xBF58476D1CE4E5B9;
        return bits ^ (bits >> 29);
    }
}
