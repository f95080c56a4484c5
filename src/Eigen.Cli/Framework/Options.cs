using System.CommandLine;
using System.Globalization;
using System.Text;

namespace Eigen.Cli;

// Both kinds of option hold their text. Each further type of value would have the parser compiled once more at every start.

/// <summary>
/// An option whose values are those of an enum, in lower case with hyphens. With no default, ask <see cref="Invocation.Has"/>.
/// </summary>
internal sealed class ChoiceOption<TEnum> : Option<string>
    where TEnum : struct, Enum
{
    public ChoiceOption(string name, string description, TEnum? byDefault = null)
        : base(name)
    {
        // A long list would widen the first column of the whole help.
        (Description, HelpName) = Words.Choices(typeof(TEnum), "|") is { Length: <= 16 } brief
            ? (description, brief)
            : ($"{description} One of {Words.Choices(typeof(TEnum), ", ")}.", "NAME");
        DefaultValueFactory = byDefault is null ? null : _ => Words.Of(byDefault);
    }

    public TEnum Parse(string? text) => text is null ? default : (TEnum)Words.Parse(typeof(TEnum), text, Name);
}

/// <summary>An option whose value is a whole number with a lower bound, or null if it is not given.</summary>
internal sealed class CountOption : Option<string>
{
    private readonly int _least;

    public CountOption(string name, string description, int least = 1, string placeholder = "N")
        : base(name) => (Description, HelpName, _least) = (description, placeholder, least);

    public int? Parse(string? text) => text is null ? null
        : int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int count)
            && count >= _least ? count
        : throw new ArgumentException($"{Name} takes a whole number from {_least} up, not '{text}'.");
}

/// <summary>The tool's spelling of C# names: <c>InvariantSubspace</c> is <c>invariant-subspace</c>.</summary>
internal static class Words
{
    public static string Of(Enum value) => Hyphenated(value.ToString());

    public static string Hyphenated(string name)
    {
        var text = new StringBuilder();
        foreach (char c in name)
        {
            text.Append(char.IsUpper(c) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(c));
        }

        return text.ToString();
    }

    public static string Choices(Type choices, string separator) =>
        string.Join(separator, Array.ConvertAll(Enum.GetNames(choices), Hyphenated));

    /// <summary>
    /// The value of an enum that the text names. <paramref name="name"/> is the option or argument that holds the text.
    /// </summary>
    public static object Parse(Type choices, string text, string name) => Enum.Parse(
        choices,
        Array.Find(Enum.GetNames(choices), choice => Hyphenated(choice).Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException($"{name} is one of {Choices(choices, ", ")}, not '{text}'."));
}
