using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace HetPair.Networks.Formats.Markup;

/// <summary>Parses JSON as people's programs write it, and reads its fields as text.</summary>
internal static class Json
{
    public static JsonDocument Parse(Document document)
    {
        var options = new JsonDocumentOptions
        {
            MaxDepth = Limits.Depth,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        try
        {
            QuoteNonNumbers(document.Content);
            return JsonDocument.Parse(document.Content.AsMemory(), options);
        }
        catch (JsonException error)
        {
            long line = (error.LineNumber ?? 0) + 1;
            throw error.Message.Contains("maximum configured depth", StringComparison.Ordinal)
                ? document.TooDeep(line)
                : document.Error(
                    line,
                    $"the JSON is damaged or cut short at byte "
                        + $"{(error.BytePositionInLine ?? 0) + 1} of the line. Correct it, or get the file again."
                );
        }
    }

    // Python writes NaN and Infinity, which JSON lacks. They become strings of the same length.
    private static void QuoteNonNumbers(Span<byte> json)
    {
        bool quoted = false;
        for (int at = 0; at < json.Length; at++)
        {
            quoted ^= json[at] == '"';
            int length =
                quoted ? 0
                : json[at..].StartsWith("NaN"u8) ? 3
                : json[at..].StartsWith("Infinity"u8) ? 8
                : json[at..].StartsWith("-Infinity"u8) ? 9
                : 0;
            if (length > 0)
            {
                json[at] = json[at + length - 1] = (byte)'"';
            }

            at +=
                length > 0 ? length - 1
                : quoted && json[at] == '\\' ? 1
                : 0;
        }
    }

    public static string? Item(JsonElement list, int index) =>
        index < list.GetArrayLength() ? Scalar(list[index]) : null;

    public static JsonElement? Field(JsonElement item, string name)
    {
        if (item.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        JsonElement? other = null;
        foreach (JsonProperty property in item.EnumerateObject())
        {
            ReadOnlySpan<byte> key = JsonMarshal.GetRawUtf8PropertyName(property);
            if (Ascii.Equals(key, name))
            {
                return property.Value;
            }

            other ??= Ascii.EqualsIgnoreCase(key, name) ? property.Value : null;
        }

        return other;
    }

    // Cytoscape keeps an item's fields under "data".
    public static string? TextOf(JsonElement item, string name) =>
        (Field(item, name) ?? (Field(item, "data") is { } data ? Field(data, name) : null)) is { } value
            ? Scalar(value)
            : null;

    public static string? Scalar(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => Unescaped(value).Trim(),
            JsonValueKind.Number => value.GetRawText() is [.. var whole, '.', '0'] ? whole : value.GetRawText(),
            JsonValueKind.Array => $"({string.Join(", ", value.EnumerateArray().Select(Scalar))})",

            // D3 replaces the ends of a link by the nodes themselves.
            JsonValueKind.Object => TextOf(value, "id") ?? TextOf(value, "name") ?? TextOf(value, "index"),
            JsonValueKind.Null => null,
            _ => value.GetRawText(),
        };

    private static string Unescaped(JsonElement text)
    {
        try
        {
            return text.GetString()!;
        }
        catch (InvalidOperationException)
        {
            // Half of a surrogate pair is no text, but its escape still tells labels apart.
            return text.GetRawText()[1..^1];
        }
    }

    /// <summary>The fields of an object that hold one value, also those under "data" and the like.</summary>
    public static IEnumerable<(string Name, string? Value)> Scalars(JsonElement item)
    {
        if (item.ValueKind != JsonValueKind.Object)
        {
            yield break;
        }

        foreach (JsonProperty property in item.EnumerateObject())
        {
            string name = NameOf(property);
            if (property.Value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array))
            {
                yield return (name, Scalar(property.Value));
            }
            else if (name is "data" or "attributes" or "metadata" or "properties")
            {
                foreach ((string, string?) inner in Scalars(property.Value))
                {
                    yield return inner;
                }
            }
        }
    }

    public static string NameOf(JsonProperty property)
    {
        try
        {
            return property.Name;
        }
        catch (InvalidOperationException)
        {
            return Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8PropertyName(property));
        }
    }

    /// <summary>Finds the lines of elements, quickly if they are asked for in order.</summary>
    public sealed class LineFinder(Document document)
    {
        private int offset;
        private int line = 1;

        public int Of(JsonElement element)
        {
            ReadOnlySpan<byte> content = document.Content;
            content.Overlaps(JsonMarshal.GetRawUtf8Value(element), out int start);
            (offset, line) = start < offset ? (0, 1) : (offset, line);
            line += content[offset..start].Count((byte)'\n');
            offset = start;
            return line;
        }
    }
}
