using HetPair.Text;

namespace HetPair.Analysis.Options;

/// <summary>An option's value as text, among all those given in one call.</summary>
internal readonly record struct OptionValue(QuestionOption Option, IReadOnlyDictionary<string, string> Given)
{
    public string Text => Given[Option.Name];

    public double Number => Numbers.Parse(Text, Option.Flag);

    public bool IsOn =>
        bool.TryParse(Text, out bool on)
            ? on
            : throw new InputException($"{Option.Name} must be true or false, not '{Text}'.");

    public long Whole(long least, long most) => Numbers.ParseWhole(Text, Option.Flag, least, most);

    public T Choice<T>()
        where T : struct, Enum => Names.Parse<T>(Text, Option.Flag);

    /// <summary>The text of another option, if it was given.</summary>
    public string? Of(QuestionOption other) => Given.GetValueOrDefault(other.Name);
}
