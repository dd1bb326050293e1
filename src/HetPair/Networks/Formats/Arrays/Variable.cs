using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using HetPair.Text;

namespace HetPair.Networks.Formats.Arrays;

/// <summary>A variable of a MATLAB or NumPy file, with a name and a size.</summary>
internal abstract record Variable(string Name, long[] Shape)
{
    public bool IsSquare => Shape is [> 1 and var rows, var columns] && rows == columns;

    /// <summary>The number of entries, if they lie in one row or column.</summary>
    public long? VectorLength =>
        Shape.Count(size => size != 1) <= 1
            ? Shape.DefaultIfEmpty(1).Max() * Math.Sign(Shape.DefaultIfEmpty(1).Min())
            : null;
}

/// <summary>A matrix of which only some entries are listed. They are read when asked for.</summary>
internal sealed record SparseMatrix(
    string Name,
    long[] Shape,
    IEnumerable<(long Row, long Column, double Value)> Entries
) : Variable(Name, Shape)
{
    /// <summary>The entries of a compressed matrix, in which each row or column starts at an offset.</summary>
    public static IEnumerable<(long, long, double)> Compressed(
        DenseArray starts,
        DenseArray indices,
        DenseArray? values,
        bool byRow
    )
    {
        long entry = starts.Count > 0 ? starts.Whole(0) : 0;
        for (long line = 0; line + 1 < starts.Count; line++)
        {
            long end = starts.Whole(line + 1);
            for (entry = end >= entry ? entry : throw new InvalidDataException(); entry < end; entry++)
            {
                double value = values?.Number(entry) ?? 1;
                yield return byRow ? (line, indices.Whole(entry), value) : (indices.Whole(entry), line, value);
            }
        }
    }
}

/// <summary>A list of strings, as in a MATLAB cell array.</summary>
internal sealed record TextList(string Name, string[] Texts) : Variable(Name, [Texts.Length]);

/// <summary>An array whose entries are all stored, and loaded when first asked for.</summary>
/// <param name="Name">The variable's name.</param>
/// <param name="Shape">Its size in each dimension.</param>
/// <param name="Kind">NumPy's letter for the type: b, i, u or f for numbers, and S or U for text.</param>
/// <param name="Size">The bytes in an entry.</param>
/// <param name="Load">Gives the entries.</param>
internal sealed record DenseArray(string Name, long[] Shape, char Kind, int Size, Func<ArraySegment<byte>> Load)
    : Variable(Name, Shape)
{
    private ArraySegment<byte> bytes;

    public bool IsColumnMajor { get; init; }

    public bool IsBigEndian { get; init; }

    public long Count { get; } = Shape.Aggregate(1L, (count, size) => checked(count * size));

    public bool IsText => Kind is 'S' or 'U';

    /// <summary>The place of a matrix's entry among all entries.</summary>
    public long At(long row, long column) => IsColumnMajor ? (column * Shape[0]) + row : (row * Shape[1]) + column;

    public double Number(long index) =>
        (Kind, Size) switch
        {
            ('f', 8) => Read<double>(index),
            ('f', 4) => Read<float>(index),
            ('f', 2) => (double)Read<Half>(index),
            ('u', 8) => Read<ulong>(index),
            ('S' or 'U', _) => Tables.Cells.Number(Text(index)),
            _ => Whole(index),
        };

    /// <exception cref="InvalidDataException">The entry is not a whole number.</exception>
    public long Whole(long index) =>
        (Kind, Size) switch
        {
            ('i', 4) => Read<int>(index),
            ('i', 8) => Read<long>(index),
            ('i', 2) => Read<short>(index),
            ('i', 1) => Read<sbyte>(index),
            ('u', 4) => Read<uint>(index),
            ('u', 2) => Read<ushort>(index),
            ('u' or 'b', 1) => Read<byte>(index),
            ('f', 2 or 4 or 8)
            or ('u', 8) when Number(index) is > -9e18 and < 9e18 and var value && double.IsInteger(value) =>
                (long)value,
            _ => throw new InvalidDataException(),
        };

    /// <summary>Reads consecutive entries as <see cref="Whole"/> does, at a fraction of its cost.</summary>
    public void CopyWholes(long first, Span<long> wholes)
    {
        if ((Kind, Size, IsBigEndian) is ('i', 4, false))
        {
            TensorPrimitives.ConvertTruncating(MemoryMarshal.Cast<byte, int>(Entries(first, wholes.Length)), wholes);
            return;
        }

        for (int entry = 0; entry < wholes.Length; entry++)
        {
            wholes[entry] = Whole(first + entry);
        }
    }

    public string Text(long index) =>
        Kind switch
        {
            'U' => new UTF32Encoding(IsBigEndian, byteOrderMark: false).GetString(Entries(index, 1)).TrimEnd('\0'),
            'S' => Encoding.UTF8.GetString(Entries(index, 1)).TrimEnd('\0'),
            'b' => Whole(index) == 0 ? "false" : "true",
            'u' when Size == 8 => Read<ulong>(index).ToString(provider: null),
            'f' => double.IsNaN(Number(index)) ? "" : Numbers.Exact(Number(index)),
            _ => Whole(index).ToString(System.Globalization.CultureInfo.InvariantCulture),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Entries(long first, int count)
    {
        if (bytes.Array is null)
        {
            bytes = Load();
        }

        return first >= 0 && first <= Count - count && (first + count) * Size <= bytes.Count
            ? bytes.AsSpan((int)(first * Size), count * Size)
            : throw new InvalidDataException();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Read<T>(long index)
        where T : unmanaged
    {
        T value = MemoryMarshal.Read<T>(Entries(index, 1));
        if (IsBigEndian)
        {
            MemoryMarshal.AsBytes(new Span<T>(ref value)).Reverse();
        }

        return value;
    }
}
