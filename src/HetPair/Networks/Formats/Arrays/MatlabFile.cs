using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using HetPair.Networks.Formats.Input;

namespace HetPair.Networks.Formats.Arrays;

/// <summary>
/// The variables of a MAT-file of level 5, as MATLAB saves up to <c>-v7</c>. A struct's fields are named as in
/// <c>Problem.A</c>. Objects, functions and complex numbers are passed over.
/// </summary>
internal sealed class MatlabFile(Document document)
{
    private const int HeaderBytes = 128;
    private const int MatrixTag = 14,
        CompressedTag = 15,
        Utf8Tag = 16;
    private const int CellClass = 1,
        StructClass = 2,
        CharClass = 4,
        SparseClass = 5,
        LastNumericClass = 15;
    private const int ComplexFlag = 0x800,
        LogicalFlag = 0x200;
    private readonly bool bigEndian = document.Content[HeaderBytes - 2] == 'M';
    private long room = Limits.Bytes;

    public static bool Holds(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("MATLAB 5.0 MAT"u8)
        || bytes.StartsWith("MATLAB 7.3 MAT"u8)
        || (
            bytes.Length >= HeaderBytes
            && bytes.StartsWith("MATLAB"u8)
            && bytes[(HeaderBytes - 4)..] is [0, 1, ..] or [1, 0, ..]
        );

    public static List<Variable> Read(Document document)
    {
        if (document.Content.AsSpan(HeaderBytes - 4, 2).Contains((byte)2))
        {
            return Hdf5MatlabFile.Read(document);
        }

        var file = new MatlabFile(document);
        return
        [
            .. file.Elements(document.Content[HeaderBytes..])
                .Select(element => element.Tag == CompressedTag ? file.Inflate(element.Bytes) : element)
                .SelectMany(element => file.Variables(element, name: null, depth: 0)),
        ];
    }

    private Element Inflate(ArraySegment<byte> packed)
    {
        using var stream = new ZLibStream(Bytes.Open(packed), CompressionMode.Decompress);
        ArraySegment<byte> content = Bytes.ReadAll(stream, document.Name, room);
        room -= content.Count;
        return Elements(content).First();
    }

    private IEnumerable<Element> Elements(ArraySegment<byte> bytes)
    {
        while (bytes.Count > 0)
        {
            // Up to four bytes fit inside the tag, whose upper half then holds their number.
            int tag = Integer(bytes),
                length = tag >>> 16;
            int start = length > 0 ? 4 : 8;
            length = length > 0 ? length : Integer(bytes[4..]);
            yield return new Element(tag & 0xFFFF, bytes.Slice(start, length));
            int end = start + length;
            bytes = bytes[(tag == CompressedTag ? end : Math.Min((end + 7) & ~7, bytes.Count))..];
        }
    }

    private IEnumerable<Variable> Variables(Element matrix, string? name, int depth)
    {
        if (matrix.Tag != MatrixTag || matrix.Bytes.Count == 0)
        {
            return [];
        }

        Element[] parts = depth <= Limits.Depth ? [.. Elements(matrix.Bytes)] : throw document.TooDeep(0);
        int flags = Integer(parts[0].Bytes),
            kind = flags & 0xFF;
        if (kind > LastNumericClass || (flags & ComplexFlag) != 0)
        {
            return [];
        }

        DenseArray sizes = Numbers(parts[1]);
        long[] shape = [.. Enumerable.Range(0, (int)sizes.Count).Select(axis => sizes.Whole(axis))];
        name ??= Encoding.UTF8.GetString(parts[2].Bytes);
        return kind switch
        {
            _ when name.Length == 0 => [],
            CellClass => Cells(name, parts[3..], depth),
            StructClass when shape is [1, 1] => Fields(name, parts, depth),
            CharClass when shape.Length == 2 => [new TextList(name, Lines(parts[3], shape[0]))],
            SparseClass => [Sparse(name, shape, parts, (flags & LogicalFlag) != 0)],
            > SparseClass => [Numbers(parts[3], name, shape)],
            _ => [],
        };
    }

    // MATLAB gives the values of a logical matrix the wrong type, and they are all true.
    private SparseMatrix Sparse(string name, long[] shape, Element[] parts, bool logical) =>
        new(
            name,
            shape,
            SparseMatrix.Compressed(
                Numbers(parts[4]),
                Numbers(parts[3]),
                logical ? null : Numbers(parts[5]),
                byRow: false
            )
        );

    private Variable[] Cells(string name, Element[] cells, int depth)
    {
        Variable[] items = [.. cells.SelectMany((cell, at) => Variables(cell, $"{name}{{{at + 1}}}", depth + 1))];
        return items.Length == cells.Length && items.All(item => item is TextList { Texts.Length: <= 1 })
            ? [new TextList(name, [.. items.Select(item => ((TextList)item).Texts.FirstOrDefault(""))])]
            : items;
    }

    private IEnumerable<Variable> Fields(string name, Element[] parts, int depth)
    {
        int width = Integer(parts[3].Bytes);
        string Field(int at) => Encoding.UTF8.GetString(parts[4].Bytes.Slice(at * width, width)).Split('\0')[0];
        return parts[5..].SelectMany((field, at) => Variables(field, $"{name}.{Field(at)}", depth + 1));
    }

    // The characters of a matrix run down its columns, and each row is padded with spaces.
    private string[] Lines(Element characters, long rows)
    {
        DenseArray? codes = characters.Tag == Utf8Tag ? null : Numbers(characters);
        string all = codes is null
            ? Encoding.UTF8.GetString(characters.Bytes)
            : string.Concat(Enumerable.Range(0, (int)codes.Count).Select(at => (char)codes.Whole(at)));
        int count = (int)Math.Min(rows, all.Length);
        string Line(int row) =>
            string.Concat(Enumerable.Range(0, all.Length / count).Select(at => all[(at * count) + row]));
        return [.. Enumerable.Range(0, count).Select(row => Line(row).TrimEnd())];
    }

    private DenseArray Numbers(Element element, string name = "", long[]? shape = null)
    {
        (char kind, int size) = element.Tag switch
        {
            1 => ('i', 1),
            2 => ('u', 1),
            3 => ('i', 2),
            4 or 17 => ('u', 2),
            5 => ('i', 4),
            6 or 18 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 => ('u', 8),
            _ => throw new InvalidDataException(),
        };
        return new DenseArray(name, shape ?? [element.Bytes.Count / size], kind, size, () => element.Bytes)
        {
            IsColumnMajor = true,
            IsBigEndian = bigEndian,
        };
    }

    private int Integer(ReadOnlySpan<byte> bytes) =>
        bigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes) : BinaryPrimitives.ReadInt32LittleEndian(bytes);

    private readonly record struct Element(int Tag, ArraySegment<byte> Bytes);
}
