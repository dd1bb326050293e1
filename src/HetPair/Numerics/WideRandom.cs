using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HetPair.Numerics.Vectors;

namespace HetPair.Numerics;

/// <summary>
/// Several xoshiro256++ generators side by side. Word i of a fill comes from generator i mod <paramref name="lanes"/>,
/// at every vector width.
/// </summary>
/// <param name="lanes">The generators: a multiple of <see cref="Lanes"/>.</param>
internal sealed class WideRandom(int lanes = WideRandom.Lanes)
{
    public const int Lanes = VectorWidth.MostWords;
    private const int StateWords = 4;
    private readonly ulong[] state = new ulong[StateWords * lanes];

    public void Seed(ref RandomStream random)
    {
        foreach (ref ulong word in state.AsSpan())
        {
            word = random.NextBits();
        }
    }

    /// <summary>Seeds one generator, for a caller that gives each to a run of its own.</summary>
    public void Seed(int lane, ref RandomStream random)
    {
        for (int at = lane; at < state.Length; at += lanes)
        {
            state[at] = random.NextBits();
        }
    }

    /// <summary>Lets one generator go on as another would have.</summary>
    public void Copy(int from, int to)
    {
        for (int at = 0; at < state.Length; at += lanes)
        {
            state[at + to] = state[at + from];
        }
    }

    /// <summary>
    /// Fills at least <paramref name="count"/> words of an array whose length is a multiple of the lanes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(Span<ulong> bits, int count) => Fill(bits, count, lanes);

    /// <summary>The same, where only the first <paramref name="used"/> generators matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(Span<ulong> bits, int count, int used)
    {
        switch (VectorWidth.Bits)
        {
            case 512:
                Fill<Words512>(ref bits.At(0), (uint)count, (uint)used);
                break;
            case 256:
                Fill<Words256>(ref bits.At(0), (uint)count, (uint)used);
                break;
            default:
                Fill<Words128>(ref bits.At(0), (uint)count, (uint)used);
                break;
        }
    }

    /// <summary>
    /// Fills a multiple of the lanes with logarithms of uniform numbers: exponentials, negated.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillLogs(Span<double> logs)
    {
        Span<ulong> bits = MemoryMarshal.Cast<double, ulong>(logs);
        Fill(bits, bits.Length);
        UniformLogs.Fill(bits, logs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Fill<T>(ref ulong bits, nuint count, nuint used)
        where T : struct, IWords<T>
    {
        nuint stride = (uint)lanes;
        for (nuint lane = 0; lane < used; lane += T.Count)
        {
            ref ulong own = ref Unsafe.Add(ref state.At(0), lane),
                filled = ref Unsafe.Add(ref bits, lane);
            T s0 = T.Load(ref own, 0),
                s1 = T.Load(ref own, stride),
                s2 = T.Load(ref own, 2 * stride),
                s3 = T.Load(ref own, 3 * stride);
            for (nuint at = 0; at < count; at += stride)
            {
                (T.RotateLeft(s0 + s3, 23) + s0).Store(ref filled, at);
                T shifted = s1 << 17;
                s2 ^= s0;
                s3 ^= s1;
                s1 ^= s2;
                s0 ^= s3;
                s2 ^= shifted;
                s3 = T.RotateLeft(s3, 45);
            }

            s0.Store(ref own, 0);
            s1.Store(ref own, stride);
            s2.Store(ref own, 2 * stride);
            s3.Store(ref own, 3 * stride);
        }
    }
}
