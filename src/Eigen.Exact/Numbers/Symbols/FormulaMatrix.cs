namespace Eigen.Exact;

/// <summary>A square matrix of closed forms, such as exp(At).</summary>
public sealed partial class FormulaMatrix : IFormattable
{
    private readonly Formula[] _entries;
    private readonly Func<Watch, IReadOnlyList<Symbolic>> _assumptions;

    internal FormulaMatrix(
        int order, string? variable, Func<int, int, Formula> entry, Func<Watch, IReadOnlyList<Symbolic>> assumptions) =>
        (Order, Variable, _assumptions, _entries) =
            (order, variable, assumptions, [.. Enumerable.Range(0, order * order).Select(k => entry(k / order, k % order))]);

    /// <summary>The number of rows, and of columns.</summary>
    public int Order { get; }

    /// <summary>The name of the t in exp(At), or of the n in Aⁿ; null for any other matrix.</summary>
    public string? Variable { get; }

    /// <summary>An entry, counted from zero.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The place is outside the matrix.</exception>
    public Formula this[int row, int column] => (uint)row < Order && (uint)column < Order
        ? _entries[row * Order + column]
        : throw new ArgumentOutOfRangeException(nameof(row), $"[{row}, {column}] is outside a matrix of order {Order}.");

    /// <summary>Polynomials in the symbols. The formulas hold for all values at which none of these is zero.</summary>
    /// <exception cref="LimitExceededException">They are too large for <see cref="Limits.ExactBits"/>.</exception>
    public IReadOnlyList<Symbolic> Assumptions(CancellationToken cancellationToken = default) =>
        SymbolicWork.Run(new(cancellationToken, null), () => _assumptions(new(cancellationToken, null)));

    /// <inheritdoc cref="Formula.Evaluate(IEnumerable{ValueTuple{string, Complex}})"/>
    public Matrix<Complex> Evaluate(params IEnumerable<(string Symbol, Complex Value)> values) =>
        Matrix.Create(Order, Order, (i, j) => this[i, j].Evaluate(values));

    /// <inheritdoc cref="Formula.Substitute(IEnumerable{ValueTuple{string, Symbolic}})"/>
    public Matrix<Symbolic> Substitute(params IEnumerable<(string Symbol, Symbolic Value)> values) =>
        Matrix.Create(Order, Order, (i, j) => this[i, j].Substitute(values));

    /// <summary>The rows in Unicode, one to a line.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>The rows in Unicode for no format, as a list of lists in ASCII for A, and as a LaTeX pmatrix for L.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null)
    {
        Notation notation = Notation.Of(format);
        IEnumerable<string> rows = _entries.Select(entry => entry.ToString(format, formatProvider)).Chunk(Math.Max(1, Order))
            .Select(row => notation == Notation.Latex ? string.Join(" & ", row) : $"[{string.Join(", ", row)}]");
        return notation == Notation.Latex ? $"\\begin{{pmatrix}} {string.Join(" \\\\ ", rows)} \\end{{pmatrix}}"
            : notation == Notation.Ascii ? $"[{string.Join(", ", rows)}]"
            : string.Join(Environment.NewLine, rows);
    }
}
