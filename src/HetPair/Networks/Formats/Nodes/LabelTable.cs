using System.Globalization;
using System.Text;

namespace HetPair.Networks.Formats.Nodes;

/// <summary>Numbers labels in order of appearance. Labels are opaque: <c>7</c> and <c>007</c> are two nodes.</summary>
internal sealed class LabelTable
{
    // Plain integers below this index an array. Larger ones, and all other text, are hashed.
    private const int DirectLimit = 1 << 24;

    private readonly Dictionary<long, int> byNumber = [];
    private readonly Dictionary<string, int> byText = new(StringComparer.Ordinal);
    private readonly List<string> texts = [];

    // A node's integer label, or the complement of its place in `texts`.
    private readonly List<long> keys = [];

    // One more than the node of each small integer; 0 where it has none.
    private int[] direct = [];

    public int Count => keys.Count;

    /// <summary>The labels that are not plain integers.</summary>
    public IReadOnlyList<string> Words => texts;

    public bool Contains(string label) =>
        TryPlainInteger(Encoding.UTF8.GetBytes(label), out long number)
            ? byNumber.ContainsKey(number) || (number < direct.Length && direct[number] != 0)
            : byText.ContainsKey(label);

    public int NodeOf(string label) => NodeOf(Encoding.UTF8.GetBytes(label));

    public int NodeOf(ReadOnlySpan<byte> label)
    {
        if (TryPlainInteger(label, out long number))
        {
            return NodeOf(number);
        }

        Span<char> buffer = label.Length <= 128 ? stackalloc char[128] : new char[label.Length];
        ReadOnlySpan<char> text = buffer[..Encoding.UTF8.GetChars(label, buffer)];
        if (!byText.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out int node))
        {
            node = Count;
            keys.Add(~texts.Count);
            texts.Add(text.ToString());
            byText.Add(texts[^1], node);
        }

        return node;
    }

    public int NodeOf(long number)
    {
        if (number >= DirectLimit)
        {
            if (!byNumber.TryGetValue(number, out int node))
            {
                byNumber.Add(number, node = Count);
                keys.Add(number);
            }

            return node;
        }

        if (number >= direct.Length)
        {
            Array.Resize(ref direct, (int)Math.Min(DirectLimit, (2 * number) + 64));
        }

        if (direct[number] == 0)
        {
            keys.Add(number);
            direct[number] = Count;
        }

        return direct[number] - 1;
    }

    /// <summary>The label of each node, without the memory of the look-up tables.</summary>
    public Func<int, string> Labels()
    {
        (List<long> numbers, List<string> words) = (keys, texts);
        return node =>
            numbers[node] < 0 ? words[(int)~numbers[node]] : numbers[node].ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>Reads up to 18 digits with no sign or leading zero: text that its value gives back exactly.</summary>
    public static bool TryPlainInteger(ReadOnlySpan<byte> text, out long value)
    {
        value = 0;
        if (text.Length is 0 or > 18 || (text[0] == '0' && text.Length > 1))
        {
            return false;
        }

        foreach (byte character in text)
        {
            uint digit = (uint)(character - '0');
            if (digit > 9)
            {
                return false;
            }

            value = (10 * value) + digit;
        }

        return true;
    }
}
