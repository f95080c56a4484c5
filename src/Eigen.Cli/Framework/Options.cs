using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;

namespace Eigen.Cli;

/// <summary>An option whose values are those of an enum, in lower case with hyphens. With no default, ask <see cref="Invocation.Has"/>.</summary>
internal sealed class ChoiceOption<TEnum> : Option<TEnum>
    where TEnum : struct, Enum
{
    public ChoiceOption(string name, string description, TEnum? byDefault = null)
        : base(name)
    {
        (Description, HelpName, CustomParser) = (description, Words.Choices<TEnum>("|"), result => Words.Parse<TEnum>(result, name));
        if (byDefault is TEnum value)
        {
            // Left to System.CommandLine, the default would appear in help as it is spelt in C#.
            Description += $" [default: {Words.Of(value)}]";
            Default = value;
        }
    }

    public TEnum Default { get; }
}

/// <summary>An option whose value is a whole number with a lower bound, or null if it is not given.</summary>
internal sealed class CountOption : Option<int?>
{
    public CountOption(string name, string description, int least = 1, string placeholder = "N")
        : base(name)
    {
        (Description, HelpName) = (description, placeholder);
        CustomParser = result =>
        {
            string text = result.Tokens[^1].Value;
            if (!int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int count) || count < least)
            {
                result.AddError($"{name} takes a whole number from {least} up, not '{text}'.");
            }

            return count;
        };
    }
}

/// <summary>The tool's spelling of C# names: <c>InvariantSubspace</c> is <c>invariant-subspace</c>.</summary>
internal static class Words
{
    public static string Of<TEnum>(TEnum value)
        where TEnum : struct, Enum => Hyphenated(value.ToString());

    public static string Hyphenated(string name)
    {
        var text = new StringBuilder();
        foreach (char c in name)
        {
            text.Append(char.IsUpper(c) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(c));
        }

        return text.ToString();
    }

    public static string Choices<TEnum>(string separator)
        where TEnum : struct, Enum => string.Join(separator, Array.ConvertAll(Enum.GetNames<TEnum>(), Hyphenated));

    public static TEnum Parse<TEnum>(ArgumentResult result, string name)
        where TEnum : struct, Enum
    {
        string text = result.Tokens[^1].Value;
        foreach (string choice in Enum.GetNames<TEnum>())
        {
            if (Hyphenated(choice).Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return Enum.Parse<TEnum>(choice);
            }
        }

        result.AddError($"{name} is one of {Choices<TEnum>(", ")}, not '{text}'.");
        return default;
    }
}
