namespace HetPair.Numerics.Vectors;

/// <summary>
/// A vector of 64-bit words, or of twice as many 32-bit halves. A kernel that is generic in it is written once, and
/// compiled for each width. Every operation is exact, so the width does not show in a result.
/// </summary>
internal interface IWords<T>
    where T : struct, IWords<T>
{
    /// <summary>The words in a vector. It divides <see cref="VectorWidth.MostWords"/>.</summary>
    static abstract nuint Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator <<(T a, int bits);

    static abstract T operator >>>(T a, int bits);

    static abstract T RotateLeft(T a, int bits);

    /// <summary>The whole products of the lower halves of the words.</summary>
    static abstract T MultiplyWide(T a, T b);

    /// <summary>The lower halves of the words of two vectors, in order.</summary>
    static abstract T LowHalves(T first, T second);

    /// <summary>The upper halves of the words of two vectors, in order.</summary>
    static abstract T HighHalves(T first, T second);

    static abstract T AddHalves(T a, T b);

    static abstract T MultiplyHalves(T a, T b);

    /// <summary>
    /// A bit for each half, set where <paramref name="a"/> is at most <paramref name="b"/>, without sign.
    /// </summary>
    static abstract ulong HalvesAtMost(T a, T b);

    static abstract T RepeatHalf(int half);

    static abstract T Load(ref ulong first, nuint at);

    static abstract T LoadHalves(ref int first, nuint at);

    /// <summary>
    /// Reads <c>table[index >> shift]</c> for consecutive indices, by plain loads: the gather instruction is slower
    /// than those on many processors.
    /// </summary>
    static abstract T Gather(ref ulong table, ref int indices, nuint at, int shift);

    void Store(ref ulong first, nuint at);

    void StoreHalves(ref int first, nuint at);
}
