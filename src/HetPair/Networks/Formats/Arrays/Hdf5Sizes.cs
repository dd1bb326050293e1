using System.Buffers.Binary;
using HetPair.Networks.Formats.Input;

namespace HetPair.Networks.Formats.Arrays;

/// <summary>
/// Checks every size that the HDF5 of a MAT-file states against what the file can hold, since the library that reads
/// it allocates whatever is stated. Only the structures that MATLAB writes pass, which excludes links to other files.
/// </summary>
/// <remarks>
/// The offsets are those of the HDF5 File Format Specification. A part that reaches past its container fails as a
/// slice that is out of range.
/// </remarks>
internal sealed class Hdf5Sizes
{
    private const int MatlabHeaderBytes = 512;
    private const int SymbolBytes = 40;
    private const long NoAddress = -1;
    private readonly Document document;
    private readonly ArraySegment<byte> file;
    private readonly HashSet<long> objects = [];

    // No part of a sound file is visited twice, so this also ends cycles.
    private long unvisited;

    private Hdf5Sizes(Document document) =>
        (this.document, file, unvisited) = (document, document.Content[MatlabHeaderBytes..], document.Content.Count);

    private enum Message
    {
        Padding = 0x00,
        Dataspace = 0x01,
        Datatype = 0x03,
        OldFillValue = 0x04,
        FillValue = 0x05,
        Layout = 0x08,
        Filters = 0x0B,
        Attribute = 0x0C,
        OldTime = 0x0E,
        Continuation = 0x10,
        SymbolTable = 0x11,
        Time = 0x12,
    }

    public static void Check(Document document)
    {
        var sizes = new Hdf5Sizes(document);
        ReadOnlySpan<byte> superblock = sizes.file;
        if (superblock is not [0x89, 0x48, 0x44, 0x46, _, _, _, _, 0, _, _, _, _, 8, 8, ..])
        {
            throw sizes.Foreign();
        }

        Require(Long(superblock[24..]) == MatlabHeaderBytes);
        sizes.Symbol(superblock[56..], depth: 0);
    }

    private static long Long(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadInt64LittleEndian(bytes);

    private static int Int(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadInt32LittleEndian(bytes);

    private static int Short(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16LittleEndian(bytes);

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new InvalidDataException("A stated size is impossible.");
        }
    }

    private InputException Foreign() =>
        document.Error(
            "it is damaged, or uses parts of HDF5 that MATLAB does not write. Get it again, or save it with -v7."
        );

    private ReadOnlySpan<byte> From(long address) => file.AsSpan(checked((int)address));

    private ReadOnlySpan<byte> Visit(long address, long length, int depth)
    {
        unvisited -= length;
        Require(unvisited >= 0 && depth <= Limits.Depth);
        return From(address)[..checked((int)length)];
    }

    // An entry of a group: an object, and perhaps a copy of the addresses that make it a group too.
    private void Symbol(ReadOnlySpan<byte> entry, int depth)
    {
        long address = Long(entry[8..]);
        if (objects.Add(address))
        {
            Require(From(address)[0] == 1);
            Messages(address + 16, Int(From(address + 8)), depth + 1);
        }

        if (Int(entry[16..]) == 1)
        {
            Group(entry[24..], depth);
        }
    }

    private void Group(ReadOnlySpan<byte> addresses, int depth)
    {
        ReadOnlySpan<byte> heap = From(Long(addresses[8..]));
        Require(Long(heap[8..]) >= 0 && Long(heap[8..]) <= From(Long(heap[24..])).Length);
        if (objects.Add(Long(addresses)))
        {
            Tree(Long(addresses), keyBytes: 8, depth);
        }
    }

    // The B-tree of a group leads to lists of symbols, and that of an array to chunks, whose sizes open its keys.
    private void Tree(long address, int keyBytes, int depth)
    {
        int step = keyBytes + 8;
        ReadOnlySpan<byte> node = Visit(address, 24 + (step * Short(From(address + 6))), depth);
        for (ReadOnlySpan<byte> entry = node[24..]; !entry.IsEmpty; entry = entry[step..])
        {
            long child = Long(entry[keyBytes..]);
            if (node[5] > 0)
            {
                Tree(child, keyBytes, depth + 1);
            }
            else if (keyBytes > 8)
            {
                Visit(child, Int(entry), depth);
            }
            else
            {
                ReadOnlySpan<byte> symbols = Visit(child + 8, SymbolBytes * Short(From(child + 6)), depth);
                for (; !symbols.IsEmpty; symbols = symbols[SymbolBytes..])
                {
                    Symbol(symbols, depth);
                }
            }
        }
    }

    private void Messages(long address, long length, int depth)
    {
        for (ReadOnlySpan<byte> rest = Visit(address, length, depth); rest.Length >= 8; )
        {
            ReadOnlySpan<byte> body = rest.Slice(8, Short(rest[2..]));
            bool isShared = (rest[4] & 2) != 0;
            Check(isShared ? throw Foreign() : (Message)Short(rest), body, depth);
            rest = rest[(8 + body.Length)..];
        }
    }

    private void Check(Message message, ReadOnlySpan<byte> body, int depth)
    {
        switch (message)
        {
            case Message.Datatype:
                ElementBytes(body);
                break;
            case Message.OldFillValue:
                Require(Int(body) <= body.Length);
                break;
            case Message.FillValue:
                Require(body is [2, _, _, 0, ..] || (body[0] <= 2 && Int(body[4..]) <= body.Length));
                break;
            case Message.Layout:
                Layout(body, depth);
                break;
            case Message.Attribute:
                Attribute(body);
                break;
            case Message.Continuation:
                Messages(Long(body), Long(body[8..]), depth + 1);
                break;
            case Message.SymbolTable:
                Group(body, depth);
                break;
            case var other when !Enum.IsDefined(other):
                throw Foreign();
        }
    }

    private int ElementBytes(ReadOnlySpan<byte> type)
    {
        const int Whole = 0,
            Real = 1,
            Text = 3,
            Record = 6,
            Reference = 7,
            List = 9;
        Require(Int(type[4..]) is >= 0 and <= ushort.MaxValue);
        return (type[0] & 0xF) switch
        {
            Whole or Real or Text or Reference => Int(type[4..]),
            Record when Short(type[1..]) == 2 => Int(type[4..]),
            List when ElementBytes(type[8..]) > 0 => Int(type[4..]),
            _ => throw Foreign(),
        };
    }

    private void Layout(ReadOnlySpan<byte> body, int depth)
    {
        // Versions before 3 have the class and rank in other places, and a size of four bytes for compact data.
        const int Compact = 0,
            Chunked = 2;
        bool old = body[0] <= 3 ? body[0] < 3 : throw Foreign();
        (int kind, int rank, int start) = old ? (body[2], body[1], 8) : (body[1], body[2], 3);
        Require(!old || kind != Compact || Int(body[(start + (4 * rank))..]) <= body.Length);
        if (kind != Chunked || Long(body[start..]) == NoAddress)
        {
            return;
        }

        long chunkBytes = 1;
        for (int axis = 0; axis < rank; axis++)
        {
            chunkBytes = checked(chunkBytes * (uint)Int(body[(start + 8 + (4 * axis))..]));
        }

        Bytes.RequirePlausible(chunkBytes, file.Count);
        Tree(Long(body[start..]), keyBytes: 8 + (8 * Math.Max(1, rank)), depth);
    }

    // A name, a type and a dataspace, each padded to eight bytes, and then the values.
    private void Attribute(ReadOnlySpan<byte> body)
    {
        static int Padded(int length) => (length + 7) & ~7;
        ReadOnlySpan<byte> type = body[0] == 1 ? body[(8 + Padded(Short(body[2..])))..] : throw Foreign();
        ReadOnlySpan<byte> space = type[Padded(Short(body[4..]))..];
        long bytes = ElementBytes(type);
        for (int axis = 0; axis < space[1]; axis++)
        {
            bytes = checked(bytes * Long(space[((space[0] == 1 ? 8 : 4) + (8 * axis))..]));
        }

        Require(bytes >= 0 && bytes <= body.Length);
    }
}
