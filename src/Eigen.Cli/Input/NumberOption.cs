using System.CommandLine;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary><c>--number</c>.</summary>
internal sealed class NumberOption : Option<string>
{
    public const string Names = "half, float, double, decimal, dd, bits:N, digits:N or exact";

    public NumberOption(string byDefault)
        : base("--number") =>
            (Description, HelpName, DefaultValueFactory) = ($"The arithmetic: {Names}.", "TYPE", _ => byDefault);

    /// <summary>The arithmetic of a name. If its size is not on offer, <paramref name="note"/> hears of the one taken.</summary>
    public static NumberType Parse(string text, Action<string> note)
    {
        var number = NumberType.Parse(text);
        if (text.Trim().Split(':') is [_, string wanted] && number.Name.Split(':') is [string unit, string size]
            && wanted.TrimStart('0') != size)
        {
            note($"Using {number.Name}, the next size up from {unit}:{wanted.TrimStart('0')}.");
        }

        return number;
    }

    public NumberType Read(Invocation call) => Parse(call.Get(this), call.Note);
}
