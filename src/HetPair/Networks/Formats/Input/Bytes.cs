using HetPair.Text;

namespace HetPair.Networks.Formats.Input;

/// <summary>Moves content between streams and memory, within the size limit.</summary>
internal static class Bytes
{
    public static MemoryStream Open(ArraySegment<byte> bytes) =>
        new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    public static ArraySegment<byte> ReadAll(Stream stream, string name, long limit = Limits.Bytes)
    {
        long known = stream is FileStream or MemoryStream && stream.CanSeek ? stream.Length - stream.Position : 0;
        byte[] buffer =
            known <= limit ? GC.AllocateUninitializedArray<byte>((int)Math.Max(known + 1, 4096)) : throw TooLarge(name);
        int length = 0;
        for (int read; (read = stream.Read(buffer, length, buffer.Length - length)) > 0; )
        {
            length += read;
            if (length > limit)
            {
                throw TooLarge(name);
            }

            if (length == buffer.Length)
            {
                Array.Resize(ref buffer, (int)Math.Min(2L * length, limit + 1));
            }
        }

        return new ArraySegment<byte>(buffer, 0, length);
    }

    public static InputException TooLarge(string name) =>
        new(
            $"'{name}' holds more than the limit of {Numbers.Count(Limits.Bytes)} bytes, unpacked. "
                + "Keep only the columns of the two ends."
        );
}
