using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>PA = LU by Gaussian elimination with partial pivoting. It needs only a field, and is exact in an exact one.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed class LU<T>
    where T : INumberBase<T>
{
    private readonly Matrix<T> _factors;
    private readonly int[] _swaps;
    private readonly int _exponent;

    internal LU(Matrix<T> a, Watch watch = default)
    {
        _factors = a.Clone();
        _swaps = new int[Math.Min(a.Rows, a.Columns)];

        // Scaling up is free of error and gives a fixed-point type its digits. Scaling down could lose small entries.
        T largest = Scalar<T>.IsExact ? T.One : Kernel.MaxAbs(a.View);
        _exponent = Math.Min(0, Scalar<T>.ExcessExponent(largest));
        Scaling.Apply(_factors.View, -_exponent);
        Factor(_factors, _swaps, watch);
        if (!Scalar<T>.IsExact && !T.IsFinite(Kernel.MaxAbs(_factors.View)))
        {
            throw new OverflowException($"The LU factors are too large for {Scalar<T>.Name}. Scale the matrix down.");
        }

        IsSingular = _factors.Diagonal().Any(T.IsZero);
    }

    /// <summary>The lower triangular factor, with ones on its diagonal.</summary>
    public Matrix<T> L =>
        field ??= Matrix.Create(_factors.Rows, _swaps.Length, (i, j) => i > j ? _factors[i, j] : i == j ? T.One : T.Zero);

    /// <summary>The upper triangular factor.</summary>
    public Matrix<T> U =>
        field ??= Matrix.Create(
            _swaps.Length, _factors.Columns, (i, j) => i <= j ? Scalar<T>.ScaleB(_factors[i, j], _exponent) : T.Zero);

    /// <summary>The permutation matrix.</summary>
    public Matrix<T> P
    {
        get
        {
            Matrix<T> p = Matrix.Identity<T>(_factors.Rows);
            SwapRows(p, _swaps);
            return p;
        }
    }

    /// <summary>P as a list: row i of LU is row <c>Permutation[i]</c> of A.</summary>
    public IReadOnlyList<int> Permutation
    {
        get
        {
            int[] order = [.. Enumerable.Range(0, _factors.Rows)];
            for (int k = 0; k < _swaps.Length; k++)
            {
                (order[k], order[_swaps[k]]) = (order[_swaps[k]], order[k]);
            }

            return order;
        }
    }

    /// <summary>Whether a pivot is exactly zero. In a type that rounds, a singular matrix can escape this test.</summary>
    public bool IsSingular { get; }

    /// <summary>The X with AX = B.</summary>
    /// <exception cref="SingularMatrixException">A is singular.</exception>
    public Matrix<T> Solve(Matrix<T> b)
    {
        Require.Square(_factors, null);
        if (IsSingular)
        {
            throw new SingularMatrixException(
                $"The matrix is singular: pivot {Array.FindIndex(_factors.Diagonal(), T.IsZero)} is zero.");
        }

        return Triangular.Solution(b, _factors.Rows, x =>
        {
            SwapRows(x, _swaps);
            Scaling.Restore(x.View, -_exponent);
            Triangular.SolveLower(_factors.View, x.View, unit: true);
            Triangular.SolveUpper(_factors.View, x.View);
        });
    }

    /// <summary>The x with Ax = b.</summary>
    /// <exception cref="SingularMatrixException">A is singular.</exception>
    public T[] Solve(ReadOnlySpan<T> b) => Solve(Matrix.FromColumns(b.ToArray())).AsSpan().ToArray();

    /// <summary>A⁻¹.</summary>
    /// <exception cref="SingularMatrixException">A is singular.</exception>
    public Matrix<T> Inverse() => Solve(Matrix.Identity<T>(_factors.Rows));

    /// <summary>The determinant. The exponent is kept apart, so only the result itself can leave the range.</summary>
    /// <exception cref="OverflowException">The determinant is too large for the type.</exception>
    public T Determinant()
    {
        Require.Square(_factors, null);
        T product = T.One;
        long exponent = (long)_exponent * _swaps.Length;
        for (int k = 0; k < _swaps.Length; k++)
        {
            product = Mantissa(product * Mantissa(_swaps[k] == k ? _factors[k, k] : -_factors[k, k]));
        }

        return IsSingular ? T.Zero : Scaling.Restore(product, (int)Math.Clamp(exponent, -int.MaxValue, int.MaxValue));

        T Mantissa(T x)
        {
            int e = Scalar<T>.IsExact ? 0 : Scaling.Exponent(x);
            exponent += e;
            return Scalar<T>.ScaleB(x, -e);
        }
    }

    /// <summary>The equation and its factors.</summary>
    public override string ToString() => ResultText.Factors("PA = LU", ("P", P), ("L", L), ("U", U));

    /// <summary>The index of the largest entry, or of the first that is not zero if the type cannot tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static int Pivot(ReadOnlySpan<T> column)
    {
        int pivot = 0;
        T largest = Scalar<T>.Abs1(column[0]);
        for (int i = 1; i < column.Length; i++)
        {
            T size = Scalar<T>.Abs1(column[i]);
            if (Scalar<T>.Less(largest, size) || (T.IsZero(largest) && !T.IsZero(size)))
            {
                (pivot, largest) = (i, size);
            }
        }

        return pivot;
    }

    // The left half of the columns is factored recursively, its effect on the right half is one triangular solve and one matrix
    // product, and then the right half is factored (Toledo 1997).
    private static void Factor(MatrixView<T> a, Span<int> swaps, Watch watch)
    {
        watch.Check();
        if (swaps.Length == 1)
        {
            swaps[0] = Pivot(a.Column(0));
            SwapRows(a, swaps);
            if (!T.IsZero(a[0, 0]))
            {
                // The multipliers come from division, not from a rounded reciprocal, so that a row equal to the pivot row
                // cancels exactly.
                Kernel.DivideEach(a.Column(0)[1..], a[0, 0]);
            }
        }
        else if (swaps.Length > 1)
        {
            int half = Kernel.Middle(swaps.Length);
            Factor(a[.., ..half], swaps[..half], watch);
            SwapRows(a[.., half..], swaps[..half]);
            Triangular.SolveLower(a[..half, ..half], a[..half, half..], unit: true);
            Kernel.Gemm(-T.One, a[half.., ..half], Op.None, a[..half, half..], Op.None, T.One, a[half.., half..]);
            Factor(a[half.., half..], swaps[half..], watch);
            SwapRows(a[half.., ..half], swaps[half..]);
            foreach (ref int row in swaps[half..])
            {
                row += half;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SwapRows(MatrixView<T> a, ReadOnlySpan<int> swaps)
    {
        for (int j = 0; j < a.Columns; j++)
        {
            Span<T> column = a.Column(j);
            for (int k = 0; k < swaps.Length; k++)
            {
                (column[k], column[swaps[k]]) = (column[swaps[k]], column[k]);
            }
        }
    }
}

/// <summary>A system cannot be solved, because its matrix is singular.</summary>
/// <param name="message">What showed it to be singular.</param>
public sealed class SingularMatrixException(string message) : ArithmeticException(message);
