using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;

namespace HetPair.Numerics;

/// <summary>
/// One of the many independent streams of a seed: xoshiro256++ (Blackman and Vigna), filled by SplitMix64.
/// A mutable struct: pass it by <c>ref</c>.
/// </summary>
internal struct RandomStream
{
    private const ulong Golden = 0x9E3779B97F4A7C15;
    private ulong s0,
        s1,
        s2,
        s3;

    public RandomStream(long seed, long stream = 0)
    {
        ulong key = Mix((ulong)seed + Golden);
        ulong counter = Mix(key ^ Mix((ulong)stream));
        s0 = Mix(counter += Golden);
        s1 = Mix(counter += Golden);
        s2 = Mix(counter += Golden) ^ key;
        s3 = Mix(counter + Golden);
    }

    /// <summary>A fresh seed, short enough to type and to survive any JSON reader.</summary>
    public static long DrawSeed() => Random.Shared.Next();

    /// <summary>A seed of its own for each <paramref name="purpose"/>, below 2^53 so that a double holds it.</summary>
    public static long DeriveSeed(long seed, string purpose)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{seed}/{purpose}")));
        return (long)(BinaryPrimitives.ReadUInt64LittleEndian(hash) >> 11);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        ulong shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    /// <summary>A stream that is independent of the rest of this one.</summary>
    public RandomStream Split() => new((long)NextBits(), (long)NextBits());

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Exactly uniform on 0 … <paramref name="bound"/> − 1, by Lemire's multiply and reject.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextBelow(int bound)
    {
        ulong product;
        do
        {
            product = (NextBits() >> 32) * (uint)bound;
        } while ((uint)product < (uint)bound && (uint)product < (0u - (uint)bound) % (uint)bound);
        return (int)(product >> 32);
    }

    /// <summary>Exponential with mean 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextExponential() => -Math.Log(1 - NextDouble());

    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = NextBelow(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    /// <summary>Scrambles 64 bits, one to one.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
