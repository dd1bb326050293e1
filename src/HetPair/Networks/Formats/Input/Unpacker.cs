using System.Formats.Tar;
using System.IO.Compression;
using HetPair.Networks.Formats.Arrays;
using HetPair.Text;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;

namespace HetPair.Networks.Formats.Input;

/// <summary>Opens compressed files, archives and workbooks, in memory, by their signatures.</summary>
internal sealed class Unpacker(string name)
{
    private readonly List<Member> members = [];
    private long room = Limits.Bytes;
    private int entries;

    private static ReadOnlySpan<byte> XzSignature => [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0];

    public List<Member> Unpack(ArraySegment<byte> bytes)
    {
        try
        {
            Add("", bytes, layer: 0);
            return members;
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The decoders meet damage with exceptions of many kinds.
            throw new InputException(
                $"'{name}' cannot be unpacked: it is damaged, cut short or encrypted. Get it again.",
                error
            );
        }
    }

    private static Stream? Decompressor(ArraySegment<byte> bytes) =>
        bytes.AsSpan() switch
        {
            [0x1F, 0x8B, ..] => new GZipStream(Bytes.Open(bytes), CompressionMode.Decompress),
            [0x42, 0x5A, 0x68, >= 0x31 and <= 0x39, 0x31 or 0x17, 0x41 or 0x72, ..] => BZip2Stream.Create(
                Bytes.Open(bytes),
                SharpCompress.Compressors.CompressionMode.Decompress,
                decompressConcatenated: true
            ),
            var head when head.StartsWith(XzSignature) => new XZStream(Bytes.Open(bytes)),
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => new DecompressionStream(
                Bytes.Open(bytes)
            ),
            _ => null,
        };

    private void Add(string path, ArraySegment<byte> bytes, int layer)
    {
        if (layer > Limits.Layers)
        {
            throw new InputException($"'{name}' is packed more than {Limits.Layers} layers deep. Unpack it first.");
        }

        using Stream? decompressor = Decompressor(bytes);
        if (decompressor is not null)
        {
            Add(path, Decompress(decompressor, bytes), layer + 1);
        }
        else if (bytes.AsSpan() is [0x50, 0x4B, 3 or 5, 4 or 6, ..])
        {
            AddZip(path, bytes, layer + 1);
        }
        else if (
            bytes.Count >= 512
            && bytes.AsSpan(257) is [0x75, 0x73, 0x74, 0x61, 0x72, 0 or 0x20, ..]
            && bytes.AsSpan(0, 512).Contains((byte)0)
        )
        {
            AddTar(path, bytes, layer + 1);
        }
        else if (bytes.AsSpan().StartsWith(Workbook.BinarySignature) && path.Length == 0)
        {
            AddSheets(path, bytes);
        }
        else if (bytes.AsSpan() is [0x50, 0x41, 0x52, 0x31, < 0x20 and not (9 or 10 or 13), ..])
        {
            members.Add(new Member(path, ParquetTable.ToText(bytes, name), IsSheet: true, HasHeader: true));
        }
        else
        {
            members.Add(new Member(path, bytes));
        }
    }

    private ArraySegment<byte> Decompress(Stream decompressor, ArraySegment<byte> packed)
    {
        ArraySegment<byte> content = Take(decompressor);
        if (decompressor is GZipStream)
        {
            Checksums.RequireGzipTrailer(packed, content);
        }

        return decompressor is XZStream ? WithLaterStreams(content, packed) : content;
    }

    // The xz decoder stops after the first of several streams. Each ends in "YZ", and perhaps zeros as padding.
    private ArraySegment<byte> WithLaterStreams(ArraySegment<byte> first, ArraySegment<byte> packed)
    {
        List<ArraySegment<byte>> parts = [first];
        for (int at = 1, gap; (gap = packed.AsSpan(at).IndexOf(XzSignature)) >= 0; at += gap + 1)
        {
            if (packed.AsSpan(0, at + gap).TrimEnd((byte)0).EndsWith("YZ"u8))
            {
                using var next = new XZStream(Bytes.Open(packed[(at + gap)..]));
                parts.Add(Take(next));
            }
        }

        if (!packed.AsSpan().TrimEnd((byte)0).EndsWith("YZ"u8))
        {
            throw new InvalidDataException("The last xz stream has no end.");
        }

        using var joined = new MemoryStream();
        parts.ForEach(part => joined.Write(part));
        return new ArraySegment<byte>(joined.GetBuffer(), 0, (int)joined.Length);
    }

    private void AddZip(string path, ArraySegment<byte> bytes, int layer)
    {
        using var zip = new ZipArchive(Bytes.Open(bytes));
        if (zip.Entries.Sum(entry => entry.Length) > room)
        {
            throw Bytes.TooLarge(name);
        }

        if (zip.GetEntry("xl/workbook.xml") is not null || zip.GetEntry("xl/workbook.bin") is not null)
        {
            AddSheets(path, bytes);
            return;
        }

        if (NumPyFile.IsArchive(zip))
        {
            members.Add(new Member(path, bytes));
            return;
        }

        ForeignFormats.RefuseZip(
            zip.Entries.Select(entry => entry.FullName),
            path.Length == 0 ? name : $"{name}/{path}"
        );
        foreach (ZipArchiveEntry entry in zip.Entries.Where(entry => entry.Name.Length > 0))
        {
            using Stream stream = OpenEntry(entry, bytes);
            AddEntry(path, entry.FullName, Checksums.RequireSum(Take(stream), entry.Crc32), layer);
        }
    }

    // .NET knows only deflate, and not the bzip2, LZMA or Zstandard that other programs offer.
    private static Stream OpenEntry(ZipArchiveEntry entry, ArraySegment<byte> archive)
    {
        try
        {
            return entry.Open();
        }
        catch (InvalidDataException)
        {
            return SharpCompress
                .Archives.Zip.ZipArchive.OpenArchive(Bytes.Open(archive))
                .Entries.First(other => other.Key == entry.FullName)
                .OpenEntryStream();
        }
    }

    private void AddTar(string path, ArraySegment<byte> bytes, int layer)
    {
        using MemoryStream stream = Bytes.Open(bytes);
        using var tar = new TarReader(stream);
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile)
            {
                AddEntry(path, entry.Name, bytes.Slice((int)entry.DataOffset, checked((int)entry.Length)), layer);
            }
        }
    }

    private void AddEntry(string archive, string entry, ArraySegment<byte> content, int layer)
    {
        if (++entries > Limits.Members)
        {
            throw new InputException(
                $"'{name}' has more than {Numbers.Count(Limits.Members)} members. Unpack the one with the network."
            );
        }

        if (!Path.GetFileName(entry).StartsWith('.'))
        {
            Add(archive.Length == 0 ? entry : $"{archive}/{entry}", content, layer);
        }
    }

    private void AddSheets(string path, ArraySegment<byte> bytes) =>
        members.AddRange(
            Workbook
                .Sheets(bytes, name)
                .Select(sheet => path.Length == 0 ? sheet : sheet with { Path = $"{path}/{sheet.Path}" })
        );

    private ArraySegment<byte> Take(Stream stream)
    {
        ArraySegment<byte> content = Bytes.ReadAll(stream, name, room);
        room -= content.Count;
        return content;
    }
}
