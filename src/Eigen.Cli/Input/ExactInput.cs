using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>A square matrix for an exact command: fractions if it reads as such, and otherwise expressions.</summary>
/// <param name="Source">Where it came from.</param>
/// <param name="Fractions">The entries, if all are real or complex fractions.</param>
/// <param name="Expressions">The entries, if one holds a square root or a symbol.</param>
internal sealed record ExactInput(MatrixSource Source, Matrix<ComplexNumber<Rational>>? Fractions, Matrix<Symbolic>? Expressions)
{
    public bool HasSymbols => Expressions is not null && !Expressions.AsSpan().ToArray().All(entry => entry.IsConstant);

    public Matrix<Symbolic> ToExpressions() => Expressions ?? Fractions!.To<Symbolic>();

    /// <summary>
    /// A name can be a label or a symbol. It is a label if that leaves a square table of numbers, as in every other command. Next
    /// all names are tried as symbols, and last only those inside a square table with labels.
    /// </summary>
    public static ExactInput Read(Invocation call, MatrixArgument file, bool takesSymbols = true)
    {
        using var input = new MemoryStream();
        if (call.Get(file) == "-")
        {
            call.StandardInput.CopyTo(input);
        }

        Func<Invocation, ExactInput>[] readings =
        [
            trial => OfFractions(file.Open(trial).RequireSquare()),
            trial => Of(file.Open(trial, IsEntry).RequireSquare()),
            trial => Of(file.Open(trial).RequireSquare()),
        ];
        List<Exception> failures = [];
        foreach (Func<Invocation, ExactInput> read in readings)
        {
            try
            {
                return call.Tentatively(input.ToArray(), trial => read(trial) is var found && (takesSymbols || !found.HasSymbols)
                    ? found
                    : throw failures[0]);
            }
            catch (Exception e) when (e is FormatException or ArgumentException)
            {
                failures.Add(e);
            }
        }

        // A complaint about an entry says more than one about the shape, and the last of them has allowed for the most.
        throw !takesSymbols ? failures[0] : failures.Skip(1).LastOrDefault(e => e is FormatException) ?? failures[0];

        bool IsEntry(string text) =>
            Symbolic.TryParse(text, CultureInfo.InvariantCulture, out Symbolic x) && (takesSymbols || x.IsConstant);
    }

    private static ExactInput OfFractions(MatrixSource source) => new(source, source.Dense<ComplexNumber<Rational>>(), null);

    private static ExactInput Of(MatrixSource source)
    {
        Matrix<Symbolic> a = source.Dense<Symbolic>();
        try
        {
            return new(source, a.To<ComplexNumber<Rational>>(), null);
        }
        catch (OverflowException)
        {
            return new(source, null, a);
        }
    }
}
