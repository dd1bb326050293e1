using System.Buffers.Binary;
using System.IO.Hashing;

namespace HetPair.Networks.Formats.Input;

/// <summary>
/// The checks that .NET's decoders leave out: it accepts a cut gzip file, and a zip member with a wrong sum.
/// </summary>
internal static class Checksums
{
    /// <summary>The content of a zip member, if it has the sum that the archive states.</summary>
    public static ArraySegment<byte> RequireSum(ArraySegment<byte> content, uint sum) =>
        Crc32.HashToUInt32(content) == sum ? content : throw new InvalidDataException("The checksum is wrong.");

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
                    : length == content.Length
                        || (length < content.Length && Crc32.HashToUInt32(content[^(int)length..]) == sum);
            if (whole)
            {
                return;
            }
        }

        throw new InvalidDataException("The gzip trailer is missing.");
    }
}
