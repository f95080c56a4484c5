using System.CommandLine;
using System.Globalization;

namespace Eigen.Cli;

/// <summary><c>--limit NAME=N</c>, which sets one of the library's <see cref="Limits"/>.</summary>
internal sealed class LimitOption : Option<string[]>
{
    private const string Names =
        "dense-order, sparse-order, number-length, decimal-exponent, exact-bits, expanded-bytes, operations or threads";

    /// <summary>A whole number, which may be written as 3e11.</summary>
    private const NumberStyles Whole = NumberStyles.Integer | NumberStyles.AllowExponent;

    public LimitOption()
        : base("--limit") => (Description, HelpName) = ($"Changes a limit: {Names}.", "NAME=N");

    public Limits Read(ParseResult parsed)
    {
        Limits limits = Limits.Current;
        foreach (string setting in parsed.GetValue(this) ?? [])
        {
            if (setting.Split('=') is not [string name, string text]
                || !long.TryParse(text, Whole, CultureInfo.InvariantCulture, out long size) || size < 1)
            {
                throw new ArgumentException(
                    $"--limit takes a name and a positive whole number, as in dense-order=30000, not '{setting}'.");
            }

            int n = int.CreateSaturating(size);
            limits = name switch
            {
                "dense-order" => limits with { DenseOrder = n },
                "sparse-order" => limits with { SparseOrder = n },
                "number-length" => limits with { NumberLength = n },
                "decimal-exponent" => limits with { DecimalExponent = n },
                "exact-bits" => limits with { ExactBits = n },
                "operations" => limits with { Operations = size },
                "threads" => limits with { Threads = n },
                "expanded-bytes" => limits with { ExpandedBytes = n },
                _ => throw new ArgumentException($"A limit is one of {Names}, not '{name}'."),
            };
        }

        return limits;
    }
}
