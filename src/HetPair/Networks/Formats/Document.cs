using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.RegularExpressions;
using HetPair.Networks.Formats.Arrays;
using HetPair.Networks.Formats.Input;
using HetPair.Networks.Formats.Tables;
using HetPair.Text;

namespace HetPair.Networks.Formats;

/// <summary>The unpacked content of one file as UTF-8, with the name and options that it came with.</summary>
internal sealed class Document(string name, ArraySegment<byte> content, ReadOptions options)
{
    private const int HeadBytes = 1 << 16;
    private const int NamesListed = 12;
    private static readonly ConcurrentDictionary<string, Regex> Patterns = new();
    private Table? table;

    public string Name => name;

    public ArraySegment<byte> Content => content;

    public ReadOptions Options => options;

    /// <summary>Whether the content is a file of arrays, which is left as it came.</summary>
    public bool IsBinary { get; private init; }

    /// <summary>Whether the first row is known to hold the names of the columns.</summary>
    public bool HasHeader { get; private init; }

    /// <summary>The opening text, for signatures.</summary>
    public string Head { get; } = Encoding.UTF8.GetString(content[..Math.Min(content.Count, HeadBytes)]).TrimStart();

    /// <summary>Whether the user has left both the format and the columns to be detected.</summary>
    public bool IsGuessed => options is { Format: null, Columns: null };

    /// <summary>The content seen as rows and columns.</summary>
    public Table Table => table ??= new Table(this);

    /// <summary>Decodes a member of the file <paramref name="name"/>.</summary>
    public static Document Of(Member member, string name, ReadOptions options, List<string> notes)
    {
        name = member.Path.Length == 0 ? name : $"{name}/{member.Path}";
        ForeignFormats.RefuseBinary(member.Content, name);
        bool binary = ArrayFormat.Holds(member.Content);
        if ((binary || member.IsSheet) && options.Encoding is not null)
        {
            throw new InputException($"'{name}' is not a text file, so --encoding has no effect. Leave it out.");
        }

        ArraySegment<byte> content = binary
            ? member.Content
            : TextDecoding.ToUtf8(member.Content, name, options.Encoding, notes);
        return content.AsSpan().Trim(" \t\r\n"u8).IsEmpty
            ? throw Empty(name)
            : new Document(name, content, options) { IsBinary = binary, HasHeader = member.HasHeader };
    }

    public static InputException Empty(string name) => new($"'{name}' is empty. Give a file with at least one link.");

    /// <summary>The first of some names from the file, quoted for a message.</summary>
    public static string Listed(IEnumerable<string> names) =>
        string.Join(
            ", ",
            names.Take(NamesListed + 1).Select((text, at) => at < NamesListed ? $"'{Excerpt(text)}'" : "...")
        );

    /// <summary>Text from the file, short and safe enough to quote in a message.</summary>
    public static string Excerpt(string text) =>
        string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > 60 ? "..." : "");

    /// <summary>Whether a pattern, in any letter case, is found in <see cref="Head"/>.</summary>
    public bool HeadMatches([StringSyntax("Regex")] string pattern) =>
        Patterns
            .GetOrAdd(pattern, text => new Regex(text, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant))
            .IsMatch(Head);

    public bool HasExtension(string extension) =>
        Path.GetFileName(name).Split('.').Skip(1).Contains(extension, StringComparer.OrdinalIgnoreCase);

    /// <summary>The line that holds a byte.</summary>
    public int LineAt(long offset)
    {
        ReadOnlySpan<byte> before = content.AsSpan(0, (int)offset);
        return 1 + before.Count((byte)'\n') + before.Count((byte)'\r') - before.Count("\r\n"u8);
    }

    public InputException TooDeep(long line) =>
        Error(
            line,
            $"it is nested deeper than the limit of {Limits.Depth} levels. "
                + "Export the network without nested attributes."
        );

    public InputException SecondGraph(long line) =>
        Error(line, "a second network starts here. Save the one that you want in a file of its own.");

    public InputException Error(string problem) => new($"'{name}': {problem}");

    /// <summary>A fault at a line of text or an entry of an array, counted from 1. At 0 it has no place.</summary>
    public InputException Error(long line, string problem) =>
        line == 0 ? Error(problem) : new($"'{name}', {(IsBinary ? "entry" : "line")} {Numbers.Exact(line)}: {problem}");
}
