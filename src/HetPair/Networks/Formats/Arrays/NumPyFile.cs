using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Input;

namespace HetPair.Networks.Formats.Arrays;

/// <summary>
/// NumPy's .npy, which is one array, and .npz, a zip archive of them. Arrays of Python objects are never unpickled.
/// </summary>
internal static class NumPyFile
{
    private const int LongestHeader = 1 << 16;
    private static readonly Regex Type = new("""'descr'\s*:\s*'([<>|=])([biufSU])([1-9]\d{0,5})'""");
    private static readonly Regex Shape = new("""'shape'\s*:\s*\(([\d\s,L]*)\)""");

    private static ReadOnlySpan<byte> Signature => [0x93, 0x4E, 0x55, 0x4D, 0x50, 0x59];

    // No other zip archive gets past the unpacker.
    public static bool Holds(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(Signature) || bytes is [0x50, 0x4B, 3, 4, ..];

    public static bool IsArchive(ZipArchive zip) =>
        zip.Entries.Count is > 0 and <= Limits.Members
        && zip.Entries.All(entry => entry.FullName.EndsWith(".npy", StringComparison.Ordinal));

    public static List<Variable> Read(Document document)
    {
        ArraySegment<byte> bytes = document.Content;
        if (bytes.AsSpan().StartsWith(Signature))
        {
            return [ReadArray("array", Bytes.Open(bytes), () => bytes) ?? throw Unreadable(document)];
        }

        // The archive stays open for the arrays that are loaded later, and holds nothing but memory.
        var zip = new ZipArchive(Bytes.Open(bytes));
        Dictionary<string, DenseArray> arrays = [];
        foreach (ZipArchiveEntry entry in zip.Entries)
        {
            using Stream stream = entry.Open();
            if (ReadArray(entry.FullName[..^".npy".Length], stream, () => Unpack(entry)) is { } array)
            {
                arrays[array.Name] = array;
            }
            else if (
                entry.Name is "source.npy" or "target.npy" or "weight.npy"
                || entry.Name.EndsWith("data.npy", StringComparison.Ordinal)
                    && zip.GetEntry(entry.FullName[..^"data.npy".Length] + "shape.npy") is not null
            )
            {
                throw Unreadable(document);
            }
        }

        return arrays.Count > 0 ? SciPyMatrices.Assemble(arrays) : throw Unreadable(document);
    }

    private static InputException Unreadable(Document document) =>
        document.Error(
            "it holds pickled Python objects, records or complex numbers, which are never loaded. "
                + "Save an array of plain numbers or strings, or a sparse matrix with scipy.sparse.save_npz."
        );

    private static ArraySegment<byte> Unpack(ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        return Checksums.RequireSum(Bytes.ReadExactly(stream, entry.Length, entry.CompressedLength), entry.Crc32);
    }

    // Null for a type that is not read.
    private static DenseArray? ReadArray(string name, Stream stream, Func<ArraySegment<byte>> load)
    {
        Span<byte> opening = stackalloc byte[12];
        stream.ReadExactly(opening[..10]);
        int start = opening[6] == 1 ? 10 : 12;
        opening[10..].Clear();
        stream.ReadExactly(opening[10..start]);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(opening[8..]);
        var text = new byte[
            opening.StartsWith(Signature) && length <= LongestHeader ? length : throw new InvalidDataException()
        ];
        stream.ReadExactly(text);
        string header = Encoding.Latin1.GetString(text).Replace('"', '\'');
        if (Type.Match(header) is not { Success: true, Groups: var type })
        {
            return null;
        }

        string[] sizes = Shape.Match(header) is { Success: true } shape
            ? shape.Groups[1].Value.Split([',', ' ', 'L'], StringSplitOptions.RemoveEmptyEntries)
            : throw new InvalidDataException();
        char kind = type[2].Value[0];
        return new DenseArray(
            name,
            Array.ConvertAll(sizes, size => long.Parse(size, provider: null)),
            kind,
            int.Parse(type[3].ValueSpan, provider: null) * (kind == 'U' ? 4 : 1),
            () => load()[(start + text.Length)..]
        )
        {
            IsColumnMajor = Regex.IsMatch(header, @"'fortran_order'\s*:\s*True"),
            IsBigEndian = type[1].Value == ">",
        };
    }
}
