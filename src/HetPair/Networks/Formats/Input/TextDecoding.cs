using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace HetPair.Networks.Formats.Input;

/// <summary>Turns text in any encoding into UTF-8 without a byte-order mark.</summary>
internal static class TextDecoding
{
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(true, true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The code page of Western Windows. Asking for it makes all code pages available.</summary>
    public static Encoding Western => Encoding.GetEncoding(1252);

    public static ArraySegment<byte> ToUtf8(ArraySegment<byte> bytes, string name, string? chosen, List<string> notes)
    {
        Encoding? encoding = chosen is null
            ? null
            : Find(chosen)
                ?? throw new InputException(
                    $"No encoding is called '{chosen}'. Give --encoding a name such as utf-8 or windows-1251."
                );
        if (Marked.FirstOrDefault(marked => bytes.AsSpan().StartsWith(marked.Preamble)) is { } mark)
        {
            if (encoding is not null && !mark.WebName.StartsWith(encoding.WebName, StringComparison.Ordinal))
            {
                throw new InputException(
                    $"'{name}' is marked as {mark.WebName}, so --encoding {chosen} has no effect. Leave it out."
                );
            }

            (encoding, bytes) = (mark, bytes[mark.Preamble.Length..]);
        }

        encoding ??= Unmarked(bytes, notes);
        if (encoding.CodePage != Encoding.UTF8.CodePage)
        {
            bytes = Transcode(bytes, encoding, name);
        }

        if (bytes.AsSpan().Contains((byte)0) || !Utf8.IsValid(bytes))
        {
            throw NotText(name, encoding);
        }

        // DOS editors end a file with Ctrl-Z.
        return bytes.AsSpan().EndsWith((byte)0x1A) ? bytes[..^1] : bytes;
    }

    private static ArraySegment<byte> Transcode(ArraySegment<byte> bytes, Encoding encoding, string name)
    {
        var strict = Encoding.GetEncoding(
            encoding.CodePage,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        );
        try
        {
            using Stream text = Encoding.CreateTranscodingStream(Bytes.Open(bytes), strict, Encoding.UTF8);
            return Bytes.ReadAll(text, name);
        }
        catch (DecoderFallbackException)
        {
            throw NotText(name, encoding);
        }
    }

    private static InputException NotText(string name, Encoding encoding) =>
        new(
            $"'{name}' is not {encoding.WebName} text, nor a known archive or workbook. "
                + "Export it as an edge list or GraphML, or give --encoding."
        );

    private static Encoding Unmarked(ReadOnlySpan<byte> bytes, List<string> notes)
    {
        // UTF-16 shows in the zero half of its digits, separators and line ends.
        ReadOnlySpan<byte> head = bytes[..Math.Min(bytes.Length, 4096)];
        Span<int> zeros = [0, 0];
        for (int i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        if (Math.Abs(zeros[0] - zeros[1]) > Math.Max(1, head.Length / 8))
        {
            return zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        if (Utf8.IsValid(bytes) || head.Contains((byte)0))
        {
            return Encoding.UTF8;
        }

        Match declared = Regex.Match(Encoding.Latin1.GetString(head), """^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""");
        if (
            declared.Success && Find(declared.Groups[1].Value) is { } encoding and not (UTF8Encoding or UnicodeEncoding)
        )
        {
            return encoding;
        }

        notes.Add("The text is not UTF-8, and was read as windows-1252. If labels look wrong, give --encoding.");
        return Western;
    }

    private static Encoding? Find(string name)
    {
        try
        {
            string spelt = Regex
                .Replace(name.Trim().ToLowerInvariant(), @"^utf_?(?=\d)", "utf-")
                .Replace("latin-", "latin");
            return Regex.Match(spelt, @"^(?:cp)?([1-9]\d{2,4})$") is { Success: true } page
                ? Encoding.GetEncoding(int.Parse(page.Groups[1].ValueSpan, provider: null))
                : Encoding.GetEncoding(spelt);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException or FormatException)
        {
            return null;
        }
    }
}
