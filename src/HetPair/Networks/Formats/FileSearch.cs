using HetPair.Networks.Formats.Arrays;
using HetPair.Networks.Formats.Input;
using HetPair.Networks.Formats.Nodes;

namespace HetPair.Networks.Formats;

/// <summary>
/// Finds the network in a file: unpacks it, picks the member or sheet, decodes it and calls its format.
/// </summary>
internal static class FileSearch
{
    public static NetworkFile Read(Stream stream, string name, ReadOptions options)
    {
        if (options is { Transpose: true, Directed: false })
        {
            throw new InputException("--transpose turns directed links round, and has no effect without --directed.");
        }

        IFormat? named = options.Format is null ? null : FileFormats.Named(options.Format);
        List<string> notes = [];
        var archive = new Archive(name, new Unpacker(name).Unpack(Bytes.ReadAll(stream, name)), options);
        (Member member, string? part) = archive.Network(notes);
        Document document = Document.Of(member, name, options with { Entry = part }, notes);
        IFormat format = document.IsBinary ? ArrayFormat.Of(document, named) : named ?? FileFormats.Detect(document);
        NodeTable? nodeTable = options.NodeTable is { } path
            ? NodeTable.Open(path, notes)
            : archive.NodesBeside(member);
        var reading = new Reading(document);
        notes.ForEach(reading.Note);
        format.Read(document, reading);
        return reading.Finish(format.Name, nodeTable);
    }

    /// <summary>Opens a file about nodes, which may be compressed or a workbook.</summary>
    public static Document OpenNodes(string path, string option, List<string> notes)
    {
        using Stream stream = Bytes.Open(path);
        var archive = new Archive(path, new Unpacker(path).Unpack(Bytes.ReadAll(stream, path)), new ReadOptions());
        return
            archive.Nodes() is { } member
            && Document.Of(member, path, new ReadOptions(), notes) is { IsBinary: false } text
            ? text
            : throw new InputException(
                $"'{path}' does not hold one table of nodes. Give {option} a text or CSV file of them."
            );
    }
}
