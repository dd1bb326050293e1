using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Input;

namespace HetPair.Networks.Formats;

/// <summary>
/// Finds the network in a file: unpacks it, picks the member or sheet, decodes it and calls its format.
/// </summary>
internal static class FileSearch
{
    // What the repositories pack beside a network: prose, pictures, and tables about nodes.
    private static readonly Regex Companion = new(
        @"^(read_?me|licen[cs]e|copying|citation|changelog|notes?|about|info|gprops|meta(data)?)\b"
            + @"|^(readme|ent\.|rel\.)"
            + @"|(^|[\W_])(nodes?|vertices|node_?list|node_?labels|nodenames?"
            + @"|features|attributes|coord|metadata)(\.\w+)?$"
            + @"|\.(md|html?|pdf|bib|png|jpe?g|svg|docx?|rtf|py|r|m|types)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    private static readonly Regex LinksByName = new(
        @"(^|[\W_])(edges?|links|edge_?list)([\W_]|$)|^out\.",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    public static NetworkFile Read(Stream stream, string name, ReadOptions options)
    {
        IFormat? format = options.Format is null ? null : FileFormats.Named(options.Format);
        List<Member> members = new Unpacker(name).Unpack(Bytes.ReadAll(stream, name));
        if (options.Entry is { } entry)
        {
            members = [Chosen(members, entry, name)];
        }

        if (members.Count > 1)
        {
            members.RemoveAll(member => member.Content.AsSpan().Trim(" \t\r\n"u8).IsEmpty);
        }

        if (members.Count <= 1)
        {
            return Read(members.FirstOrDefault() ?? throw Empty(name), name, options, format, []);
        }

        Member picked = Pick(members, name, options);
        string note = $"Read '{Document.Excerpt(picked.Path)}' out of {Listed(members)}. --entry picks another.";
        return Read(picked, name, options, format, [note]);
    }

    private static NetworkFile Read(
        Member member,
        string name,
        ReadOptions options,
        IFormat? format,
        List<string> notes
    )
    {
        Document document = Decode(member, name, options, notes);
        format ??= FileFormats.Detect(document);
        var reading = new Reading(document);
        notes.ForEach(reading.Note);
        format.Read(document, reading);
        return reading.Finish(format.Name);
    }

    private static Document Decode(Member member, string name, ReadOptions options, List<string> notes)
    {
        name = member.Path.Length == 0 ? name : $"{name}/{member.Path}";
        if (member.IsSheet && options.Encoding is not null)
        {
            throw new InputException($"'{name}': --encoding has no effect on a workbook. Leave it out.");
        }

        ArraySegment<byte> text = TextDecoding.ToUtf8(member.Content, name, options.Encoding, notes);
        return text.AsSpan().Trim(" \t\r\n"u8).IsEmpty ? throw Empty(name) : new Document(name, text, options);
    }

    private static Member Chosen(List<Member> members, string entry, string name)
    {
        if (members is [{ Path: "" }])
        {
            throw new InputException(
                $"'{name}' is not an archive or workbook, so --entry has no effect. Leave it out."
            );
        }

        List<Member> found = members.FindAll(member => member.Path == entry);
        if (found.Count == 0)
        {
            found = members.FindAll(member =>
                $"/{member.Path}".EndsWith($"/{entry}", StringComparison.OrdinalIgnoreCase)
            );
        }

        return found is [var only]
            ? only
            : throw new InputException(
                $"'{name}' has {(found.Count == 0 ? "no" : "more than one")} entry '{entry}'. "
                    + $"Give --entry one of {Listed(members)}."
            );
    }

    // A member that fails to read stays a candidate, so that damage never hands the choice to another one.
    private static Member Pick(List<Member> members, string name, ReadOptions options)
    {
        List<Member> candidates = members.FindAll(member => !Companion.IsMatch(Path.GetFileName(member.Path)));
        if (candidates.Count > 1)
        {
            (Member Member, int Rank)[] ranked =
            [
                .. candidates.Select(member => (member, Rank(member, name, options))),
            ];
            int best = ranked.Max(candidate => candidate.Rank);
            candidates = [.. ranked.Where(candidate => candidate.Rank == best).Select(candidate => candidate.Member)];
        }

        return candidates is [var only]
            ? only
            : throw new InputException(
                $"'{name}' does not hold exactly one network. "
                    + $"Give --entry one of {Listed(candidates.Count > 0 ? candidates : members)}."
            );
    }

    // 3: named for links. 2: holds links. 1: a table that may. 0: prose, degrees, a table of nodes, or not text.
    private static int Rank(Member member, string name, ReadOptions options)
    {
        if (LinksByName.IsMatch(Path.GetFileName(member.Path)))
        {
            return 3;
        }

        try
        {
            Document document = Decode(member, name, options, []);
            IFormat format = FileFormats.Detect(document);
            return format is not EdgeListFormat ? (format is DegreeTableFormat or DegreeSequenceFormat ? 0 : 2)
                : document.Table.NamedEnds is not null || (document.Table.IsNumeric && document.Table.Header is null)
                    ? 2
                : document.Table.Width >= 2 && !document.Table.IsRagged && !document.Table.DescribesNodes ? 1
                : 0;
        }
        catch (InputException)
        {
            return member.Content.AsSpan().Contains((byte)0) ? 0 : 2;
        }
    }

    private static string Listed(List<Member> members) =>
        string.Join(", ", members.Take(12).Select(member => $"'{Document.Excerpt(member.Path)}'"))
        + (members.Count > 12 ? ", ..." : "");

    private static InputException Empty(string name) => new($"'{name}' is empty. Give a file with at least one link.");
}
