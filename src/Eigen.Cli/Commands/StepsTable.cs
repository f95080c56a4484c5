using System.Globalization;
using Eigen.Exact;

namespace Eigen.Cli;

/// <summary>The rows of <c>eigen steps</c>.</summary>
/// <param name="eigenvalues">Of a small block, in a type that rounds.</param>
internal sealed class StepsTable<T, TReal>(Func<Matrix<T>, ComplexNumber<TReal>[]> eigenvalues)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private const int LongestDiagonal = 6;

    public List<IterationStep<T>> Steps { get; } = [];

    /// <param name="result">Gets the table.</param>
    /// <param name="diagonals">Whether the whole diagonal is converging, and so worth showing in a small matrix.</param>
    /// <param name="matrices">Whether to show each iterate.</param>
    public Result Fill(Result result, bool diagonals, bool matrices)
    {
        diagonals &= Steps[0].H.Rows <= LongestDiagonal;

        // The diagonal of a 2×2 block does not hold its eigenvalues.
        bool estimates = !diagonals || Steps.Any(step => step.Block.Rows == 2);
        bool vectors = Steps[0].V is { Columns: 1, Rows: > 1 },
            polynomials = Scalar<T>.IsExact && Steps.Any(step => step.Block.Rows > 1);
        (Column Column, Func<IterationStep<T>, Value> Cell, bool Wanted)[] columns =
        [
            ("step", step => step.Index, true),
            (new("estimates", estimates && !polynomials ? "estimate" : null), Estimates, true),
            (new("characteristic", estimates ? "estimates are the roots of" : null),
                step => Value.Polynomial(step.Block.CharacteristicPolynomial()), polynomials),
            (new("diagonal", diagonals ? "diagonal" : null), step => Numbers(step.H.Diagonal()), true),
            ("error", step => Value.Number(Scalar<TReal>.From(step.Error), 2), true),
            ("order", step => step.ObservedOrder is double order
                ? Value.Verbatim(order.ToString("F2", CultureInfo.InvariantCulture)) : Value.None, true),
            ("remaining", step => step.Remaining, true),
            (new("shift", null), step => step.Shift is null ? Value.None : Value.Polynomial(step.Shift), true),
            (new("vector", null), step => Numbers(step.V!.AsSpan().ToArray()), vectors && matrices),
            (new("matrix", null), step => Value.List(Enumerable.Range(0, step.H.Rows).Select(step.H.Row).Select(Numbers)),
                !vectors && matrices),
        ];
        columns = Array.FindAll(columns, column => column.Wanted);
        result.Table("steps", null, [.. columns.Select(c => c.Column)],
            Steps.Select(step => Array.ConvertAll(columns, c => c.Cell(step))));
        foreach (IterationStep<T> step in matrices ? Steps : [])
        {
            result.Matrix(null, $"Step {step.Index}", vectors ? step.V!.Transpose() : step.H);
        }

        return result.Field("converged", "Converged", Steps[^1].Remaining == 0);
    }

    private static Value Numbers(T[] numbers) => Value.List(numbers.Select(x => Value.Number(x)));

    private Value Estimates(IterationStep<T> step) =>
        step.Block.Rows > 1 && Scalar<T>.IsExact ? Value.None
        : Value.List((step.Block.Rows == 1 ? [Scalar<ComplexNumber<TReal>>.From(step.Estimate)] : eigenvalues(step.Block))
            .Select(z => Value.Number(z)));
}
