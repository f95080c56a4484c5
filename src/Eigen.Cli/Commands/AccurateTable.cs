using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>Shows what a climb found: in double if that holds it, and otherwise as decimals of the length asked for.</summary>
internal static class AccurateTable
{
    private static readonly int DoubleDigits = Reliability.MostDigits<double>();

    /// <summary>The title and the fields: the number type of the values, the arithmetic that was needed, and the route.</summary>
    public static Result Heading(MatrixSource source, AccurateSpectrum<Rational> spectrum, Checking checking) =>
        Heading(source.Name, source.Rows, spectrum, checking);

    /// <summary>The same, for a problem of several matrices.</summary>
    public static Result Heading(string name, int order, AccurateSpectrum<Rational> spectrum, Checking checking) =>
        new Result($"Eigenvalues of {name}" + (checking.AskedDigits is int digits ? $" to {digits} digits" : ""))
            .Field("number", null, checking.Digits <= DoubleDigits ? "double" : $"digits:{checking.Digits}")
            .Field("order", "Order", order)
            .Field("workingNumber", "Computed in", ((Value)spectrum.WorkingNumber.Name).ShownAs($"{spectrum.WorkingNumber}"))
            .Route(spectrum.Route);

    /// <summary>Adds the table of eigenvalues, and a warning if the budget ran out.</summary>
    public static void Add(Result result, AccurateSpectrum<Rational> spectrum, Checking checking, Rational[]? conditions = null)
    {
        int[] digits;
        int all = Math.Max(checking.Digits, DoubleDigits);
        if (FitsDouble(spectrum, checking.Digits))
        {
            AccurateSpectrum<double> rounded = spectrum.To<double>();
            digits = rounded.ReliableDigits;
            result.Eigenvalues(rounded, x => Value.Number(x), digits, all, SolveRequest.ErrorColumns(
                conditions?.Select(x => (double)x).ToArray(), rounded.ErrorEstimates, digits,
                x => Value.Number(x, SolveCommand.EstimateDigits)));
        }
        else
        {
            digits = Array.ConvertAll(spectrum.ReliableDigits, own => Math.Min(own, all));
            result.Eigenvalues(spectrum, x => Decimal(x, checking.Digits), digits, all, SolveRequest.ErrorColumns(
                conditions, spectrum.ErrorEstimates, digits,
                x => Value.Number(Scalar<BigFloat<Bits64>>.From(x), SolveCommand.EstimateDigits)));
        }

        checking.Warn(result, digits, checking.Digits, spectrum.WorkingNumber, spectrum.IsComplete);
    }

    /// <summary>Whether double has the digits, and the range for each value with all of them.</summary>
    public static bool FitsDouble(AccurateSpectrum<Rational> spectrum, int digits) =>
        digits <= DoubleDigits && spectrum.All(z => ComplexNumber<Rational>.IsZero(z)
            || double.IsNormal(Math.Max(Math.Abs((double)z.Real), Math.Abs((double)z.Imaginary))));

    /// <summary>A number with the digits asked for. JSON and CSV have two more, so that rounding takes none away.</summary>
    public static Value Decimal<T>(T x, int digits)
        where T : INumberBase<T> => Value.Decimal(x, Math.Max(digits, DoubleDigits), Math.Max(digits, DoubleDigits) + 2);
}
