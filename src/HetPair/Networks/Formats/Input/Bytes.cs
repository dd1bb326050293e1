using HetPair.Numerics;
using HetPair.Text;

namespace HetPair.Networks.Formats.Input;

/// <summary>Moves content between streams and memory, within the size limit.</summary>
internal static class Bytes
{
    public static MemoryStream Open(ArraySegment<byte> bytes) =>
        new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = error switch
            {
                _ when Directory.Exists(path) => "it is a folder. Name a file in it.",
                UnauthorizedAccessException => "permission denied. Make the file readable.",
                _ when !File.Exists(path) => "the file does not exist. Check its name and folder.",
                _ => error.Message,
            };
            throw new InputException($"Cannot read '{path}': {cause}", error);
        }
    }

    public static ArraySegment<byte> ReadAll(Stream stream, string name, long limit = Limits.Bytes)
    {
        long known = stream is FileStream or MemoryStream && stream.CanSeek ? stream.Length - stream.Position : 0;
        RequireMemory(known <= limit ? known : throw TooLarge(name), name);
        byte[] buffer = GC.AllocateUninitializedArray<byte>((int)Math.Max(known + 1, 4096));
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
                RequireMemory(3L * length, name);
                Array.Resize(ref buffer, (int)Math.Min(2L * length, limit + 1));
            }
        }

        return new ArraySegment<byte>(buffer, 0, length);
    }

    /// <summary>Reads content whose length is stated, and which took <paramref name="packed"/> bytes.</summary>
    public static byte[] ReadExactly(Stream stream, long length, long packed)
    {
        RequirePlausible(length, packed);
        byte[] content = GC.AllocateUninitializedArray<byte>(checked((int)length));
        stream.ReadExactly(content);
        return content;
    }

    /// <summary>Refuses a stated length that no deflated content can reach, before memory is spent on it.</summary>
    public static void RequirePlausible(long length, long packed)
    {
        const int BestRatio = 1100;
        if (length > BestRatio * packed)
        {
            throw new InvalidDataException("The stated length is impossible.");
        }
    }

    public static void RequireMemory(double bytes, string name) =>
        AvailableMemory.Require(
            bytes,
            $"Reading '{name}'",
            "Use a machine or job with more, or keep only the two ends of each link."
        );

    public static InputException TooLarge(string name) =>
        new(
            $"'{name}' holds more than the limit of {Numbers.Count(Limits.Bytes)} bytes, unpacked. "
                + "Keep only the columns of the two ends."
        );
}
