using System.Runtime.CompilerServices;

namespace HetPair.Networks.Formats.Tables;

/// <summary>
/// The fast path for the lines that large edge lists consist of: two plain integers and nothing else.
/// </summary>
internal static class IntegerPairs
{
    // Two numbers of 18 digits, a separator and a line end fit, so no line is read past the end of the text.
    private const int LongestLine = 48;

    /// <summary>
    /// Fills <paramref name="labels"/> up to the first other line. Returns the labels and bytes read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Labels, int Bytes) Read(ReadOnlySpan<byte> text, byte separator, Span<long> labels)
    {
        int count = 0,
            done = 0;
        while (count < labels.Length && done < text.Length - LongestLine)
        {
            int at = Integer(text, done, out labels[count]);
            if (at < 0 || text[at] != separator)
            {
                break;
            }

            at = Integer(text, at + 1, out labels[count + 1]);
            if (at < 0 || text[at] is not ((byte)'\n' or (byte)'\r'))
            {
                break;
            }

            done = at + (text[at] == '\r' && text[at + 1] == '\n' ? 2 : 1);
            count += 2;
        }

        return (count, done);
    }

    // The position after a plain integer, or −1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Integer(ReadOnlySpan<byte> text, int start, out long value)
    {
        long sum = 0;
        int at = start;
        for (uint digit; at < start + 18 && (digit = (uint)(text[at] - '0')) <= 9; at++)
        {
            sum = (10 * sum) + digit;
        }

        value = sum;
        return at == start || (text[start] == '0' && at > start + 1) ? -1 : at;
    }
}
