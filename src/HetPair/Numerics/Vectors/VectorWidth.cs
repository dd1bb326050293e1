using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace HetPair.Numerics.Vectors;

/// <summary>Which <see cref="IWords{T}"/> this processor should use. The compiler sees a constant.</summary>
internal static class VectorWidth
{
    /// <summary>The words in the widest vector.</summary>
    public const int MostWords = 8;

    /// <summary>The 32-bit numbers in the widest vector.</summary>
    public const int MostHalves = 2 * MostWords;

    public static int Bits
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (Avx512F.IsSupported)
            {
                return 512;
            }

            return Avx2.IsSupported ? 256 : 128;
        }
    }
}
