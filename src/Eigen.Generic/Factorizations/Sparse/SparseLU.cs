namespace Eigen.Generic;

/// <summary>PAQ = LU for a square sparse matrix: Q keeps the factors sparse, and P keeps the elimination stable.</summary>
/// <typeparam name="T">Any real or complex number type that divides. An exact type gives exact factors.</typeparam>
public sealed class SparseLU<T>
    where T : INumberBase<T>
{
    // The factors keep at least half of the digits, so one or two corrections reach full accuracy. More than three never help.
    private readonly SparseMatrix<T> _a;
    private readonly SparseElimination<T> _factors;

    // The residual that rounding alone explains, for a solution of size 1.
    private readonly T _roundingLevel;

    internal SparseLU(SparseMatrix<T> a, Watch watch, MinimumDegree? ordering = null)
    {
        (_a, _factors) = (a, SparseElimination<T>.Factor(a, ordering, watch));
        if (!Array.TrueForAll(_factors.Pivots, T.IsFinite))
        {
            throw new OverflowException($"The LU factors do not fit in {Scalar<T>.Name}. Scale the matrix, or use a wider type.");
        }

        IsSingular = Array.Exists(_factors.Pivots, T.IsZero);
        _roundingLevel = Scalar<T>.IsExact ? T.Zero : Scalar<T>.FromInt(16) * Scalar<T>.Epsilon * a.LargestEntry();
    }

    /// <summary>The lower triangular factor, with ones on its diagonal.</summary>
    public SparseMatrix<T> L => field ??= _factors.Lower.WithDiagonal(_ => T.One);

    /// <summary>The upper triangular factor.</summary>
    public SparseMatrix<T> U => field ??= _factors.Upper.WithDiagonal(j => _factors.Pivots[j]);

    /// <summary>Row i of LU comes from row <c>RowPermutation[i]</c> of A.</summary>
    public IReadOnlyList<int> RowPermutation => _factors.RowOrder.AsReadOnly();

    /// <summary>Column j of LU comes from column <c>ColumnPermutation[j]</c> of A.</summary>
    public IReadOnlyList<int> ColumnPermutation => _factors.ColumnOrder.AsReadOnly();

    /// <summary>Whether a pivot is zero. In a type that rounds, a singular matrix may leave a tiny pivot instead.</summary>
    public bool IsSingular { get; }

    /// <summary>A⁻¹ as an operator, with its transpose. Each product is a solve.</summary>
    public ILinearOperator<T> InverseOperator => LinearOperator.Create<T>(
        _a.Rows, (b, x) => Solve(b, x, Substitute, _a.Apply), (b, x) => Solve(b, x, SubstituteTransposed, _a.ApplyTranspose));

    /// <summary>The x with Ax = b.</summary>
    /// <exception cref="SingularMatrixException"><see cref="IsSingular"/> is true.</exception>
    public T[] Solve(ReadOnlySpan<T> b)
    {
        Require.Length(b, _a.Rows);
        Require.Finite(b);
        var x = new T[b.Length];
        InverseOperator.Apply(b, x);
        return x;
    }

    /// <summary>The order, and whether the matrix is singular.</summary>
    public override string ToString() =>
        $"sparse LU factors of order {RowPermutation.Count} in {Scalar<T>.Name}{(IsSingular ? ", singular" : "")}";

    /// <summary>
    /// x ← A⁻¹x/radixᵉ, for an A that may be singular or nearly so, as it is in inverse iteration. A zero pivot is replaced by a
    /// tiny one, and x is scaled down whenever it threatens to overflow.
    /// </summary>
    /// <returns>e.</returns>
    internal int SolveScaled(Span<T> x)
    {
        using Scratch<T> scratch = Gather(x, _factors.RowOrder);
        Span<T> y = scratch.Span;
        int exponent = 0;
        for (int j = 0; j < y.Length; j++)
        {
            exponent += KeepModerate(y, y[j]);
            _factors.Lower.Subtract(j, y[j], y);
        }

        for (int j = y.Length - 1; j >= 0; j--)
        {
            y[j] /= T.IsZero(_factors.Pivots[j]) ? _roundingLevel + Scalar<T>.Tiny : _factors.Pivots[j];
            exponent += KeepModerate(y, y[j]);
            _factors.Upper.Subtract(j, y[j], y);
        }

        for (int j = 0; j < y.Length; j++)
        {
            x[_factors.ColumnOrder[j]] = y[j];
        }

        return exponent;

        static int KeepModerate(Span<T> y, T newest)
        {
            int excess = Math.Max(0, Scalar<T>.ExcessExponent(Scalar<T>.LargerPart(newest)));
            Kernel.ScaleB(excess > 0 ? y : [], -excess);
            return excess;
        }
    }

    private void Solve(
        ReadOnlySpan<T> b, Span<T> x, Action<ReadOnlySpan<T>, Span<T>> substitute, Action<ReadOnlySpan<T>, Span<T>> multiply)
    {
        if (IsSingular)
        {
            throw new SingularMatrixException(
                $"The matrix is singular: pivot {Array.FindIndex(_factors.Pivots, T.IsZero)} is zero.");
        }

        substitute(b, x);
        IterativeRefinement.Run(b, x, substitute, multiply,
            (residual, solution) => !Scalar<T>.Less(_roundingLevel * Kernel.Norm(solution), Kernel.Norm(residual)));
    }

    /// <summary>x ← QU⁻¹L⁻¹Pb. The two may be the same vector.</summary>
    private void Substitute(ReadOnlySpan<T> b, Span<T> x)
    {
        using Scratch<T> scratch = Gather(b, _factors.RowOrder);
        Span<T> y = scratch.Span;
        for (int j = 0; j < y.Length; j++)
        {
            _factors.Lower.Subtract(j, y[j], y);
        }

        for (int j = y.Length - 1; j >= 0; j--)
        {
            _factors.Upper.Subtract(j, x[_factors.ColumnOrder[j]] = y[j] / _factors.Pivots[j], y);
        }
    }

    /// <summary>x ← PᵀL⁻ᵀU⁻ᵀQᵀb. The two may be the same vector.</summary>
    private void SubstituteTransposed(ReadOnlySpan<T> b, Span<T> x)
    {
        using Scratch<T> scratch = Gather(b, _factors.ColumnOrder);
        Span<T> y = scratch.Span;
        for (int j = 0; j < y.Length; j++)
        {
            y[j] = (y[j] - _factors.Upper.Dot(j, y)) / _factors.Pivots[j];
        }

        for (int j = y.Length - 1; j >= 0; j--)
        {
            x[_factors.RowOrder[j]] = y[j] -= _factors.Lower.Dot(j, y);
        }
    }

    private static Scratch<T> Gather(ReadOnlySpan<T> b, int[] order)
    {
        var gathered = new Scratch<T>(b.Length);
        Span<T> y = gathered.Span;
        for (int i = 0; i < y.Length; i++)
        {
            y[i] = b[order[i]];
        }

        return gathered;
    }
}

/// <summary>Factorizations of sparse matrices.</summary>
public static class SparseFactorizations
{
    /// <summary>The LU factorization, with pivoting and an order that keeps the factors sparse.</summary>
    /// <exception cref="ArgumentException">The matrix is not square, or an entry is not finite.</exception>
    /// <exception cref="LimitExceededException">The factors would outgrow the largest dense matrix that is allowed.</exception>
    public static SparseLU<T> LU<T>(this SparseMatrix<T> a, CancellationToken cancellationToken = default)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        Scalar<T>.RequireField("LU factorization");
        SparseMatrix.RequireSquareAndFinite(a);
        return new(a, new Watch(cancellationToken, null));
    }
}
