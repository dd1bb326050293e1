using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Input;
using HetPair.Networks.Formats.Nodes;
using HetPair.Networks.Formats.Tables;
using HetPair.Networks.Formats.Tables.Evidence;

namespace HetPair.Networks.Formats;

/// <summary>Tells which member of an archive, or sheet of a workbook, holds the links, and which the nodes.</summary>
internal sealed class Archive(string name, List<Member> all, ReadOptions options)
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

    private static readonly Regex NodesByName = new(
        @"(^|[\W_])(nodes?|vertices|node_?list|attributes)(\.(csv|tsv|txt|parquet))?(\.gz)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    private readonly List<Member> members = all.FindAll(member => !member.Content.AsSpan().Trim(" \t\r\n"u8).IsEmpty);

    /// <summary>The member with the links, and what is left of <c>--entry</c> to name a part of it.</summary>
    public (Member Member, string? Part) Network(List<string> notes)
    {
        if (options.Entry is { } entry)
        {
            return Chosen(entry);
        }

        if (members.Count <= 1)
        {
            return (members.FirstOrDefault() ?? throw Document.Empty(name), null);
        }

        Member picked = Pick();
        notes.Add($"Read '{Document.Excerpt(picked.Path)}' out of {Listed(members)}. --entry picks another.");
        return (picked, null);
    }

    /// <summary>The only member, or the only one that is about nodes.</summary>
    public Member? Nodes() =>
        (members.Count == 1 ? members : members.FindAll(IsAboutNodes)) is [var only] ? only : null;

    /// <summary>
    /// The table of nodes that goes with a member: the only one, or the one whose name is most like it.
    /// </summary>
    public NodeTable? NodesBeside(Member links)
    {
        List<Member>? closest = members
            .Where(member => member != links && IsAboutNodes(member))
            .GroupBy(member => member.Path.AsSpan().CommonPrefixLength(links.Path))
            .MaxBy(group => group.Key)
            ?.ToList();
        return closest is [var only] && Text(only) is { } table ? new NodeTable(table, isRequired: false) : null;
    }

    private static string Listed(List<Member> members) => Document.Listed(members.Select(member => member.Path));

    private bool IsAboutNodes(Member member) =>
        Text(member) is { } document
        && (NodesByName.IsMatch(Path.GetFileName(member.Path)) || document.Table.DescribesNodes)
        && document.Table.Width > 1;

    private Document? Text(Member member)
    {
        try
        {
            var plain = new ReadOptions { Encoding = member.IsSheet ? null : options.Encoding };
            return Document.Of(member, name, plain, []) is { IsBinary: false, Table: not null } document
                ? document
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private (Member, string?) Chosen(string entry)
    {
        // What follows a member's path names a variable or a relation in it.
        if (all.Find(member => entry.StartsWith(member.Path + "/", StringComparison.Ordinal)) is { Path: not "" } outer)
        {
            return (outer, entry[(outer.Path.Length + 1)..]);
        }

        if (all is [{ Path: "" } single])
        {
            return (single, entry);
        }

        List<Member> found = all.FindAll(member => member.Path == entry);
        if (found.Count == 0)
        {
            found = all.FindAll(member => $"/{member.Path}".EndsWith($"/{entry}", StringComparison.OrdinalIgnoreCase));
        }

        return found is [var only]
            ? (only, null)
            : throw new InputException(
                $"'{name}' has {(found.Count == 0 ? "no" : "more than one")} entry '{entry}'. "
                    + $"Give --entry one of {Listed(all)}."
            );
    }

    // A member that fails to read stays a candidate, so that damage never hands the choice to another one.
    private Member Pick()
    {
        List<Member> candidates = members.FindAll(member => !Companion.IsMatch(Path.GetFileName(member.Path)));
        if (candidates.Count > 1)
        {
            (Member Member, int Rank)[] ranked = [.. candidates.Select(member => (member, Rank(member)))];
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
    private int Rank(Member member)
    {
        if (LinksByName.IsMatch(Path.GetFileName(member.Path)))
        {
            return 3;
        }

        try
        {
            Document document = Document.Of(member, name, options, []);
            if (document.IsBinary || FileFormats.BySignature(document) is not null)
            {
                return 2;
            }

            return (Candidate.Ranked(document)[0], document.Table) switch
            {
                ({ Format: DegreeTableFormat or DegreeSequenceFormat, Support: >= Support.Likely }, _) => 0,
                ({ Support: >= Support.Likely }, _) or (_, { IsNumeric: true, Header: null }) => 2,
                (_, { Width: >= 2, IsRagged: false, DescribesNodes: false }) => 1,
                _ => 0,
            };
        }
        catch (InputException)
        {
            return member.Content.AsSpan().Contains((byte)0) ? 0 : 2;
        }
    }
}
