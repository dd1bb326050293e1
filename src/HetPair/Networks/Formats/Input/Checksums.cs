using System.Buffers.Binary;

namespace HetPair.Networks.Formats.Input;

/// <summary>
/// The checks that .NET's decoders leave out: it accepts a cut gzip file, and a zip member with a wrong sum.
/// </summary>
internal static class Checksums
{
    private static readonly uint[] Remainders =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(value =>
                Enumerable.Range(0, 8).Aggregate((uint)value, (rest, _) => (rest >> 1) ^ ((rest & 1) * 0xEDB88320))
            ),
    ];

    public static uint Crc32(ReadOnlySpan<byte> bytes)
    {
        uint sum = uint.MaxValue;
        foreach (byte next in bytes)
        {
            sum = Remainders[(byte)(sum ^ next)] ^ (sum >> 8);
        }

        return ~sum;
    }

    /// <summary>
    /// A whole gzip file ends with the sum and length of its last member, and perhaps zeros as padding.
    /// </summary>
    public static void RequireGzipTrailer(ReadOnlySpan<byte> packed, ReadOnlySpan<byte> content)
    {
        int unpadded = packed.TrimEnd((byte)0).Length;
        for (int end = Math.Min(packed.Length, unpadded + 9); end >= Math.Max(unpadded, 18); end--)
        {
            uint sum = BinaryPrimitives.ReadUInt32LittleEndian(packed[(end - 8)..]);
            uint length = BinaryPrimitives.ReadUInt32LittleEndian(packed[(end - 4)..]);
            bool whole =
                length == 0
                    ? sum == 0 && (content.IsEmpty || packed[..(end - 8)].EndsWith([(byte)3, (byte)0]))
                    : length == content.Length || (length < content.Length && Crc32(content[^(int)length..]) == sum);
            if (whole)
            {
                return;
            }
        }

        throw new InvalidDataException("The gzip trailer is missing.");
    }
}
