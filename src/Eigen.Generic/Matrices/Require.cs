using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>The checks at the public edge.</summary>
internal static class Require
{
    public static void DenseSize(int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        long limit = Limits.Current.DenseOrder;
        if ((long)rows * columns > Math.Min(limit * limit, Array.MaxLength))
        {
            throw new LimitExceededException(limit * limit > Array.MaxLength
                ? $"A dense {rows}×{columns} matrix has more entries than an array can hold."
                : $"A dense {rows}×{columns} matrix is larger than the limit of order {limit} (Limits.DenseOrder).");
        }
    }

    public static void Square<T>(Matrix<T> a, [CallerArgumentExpression(nameof(a))] string? name = null)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a, name);
        if (a.Rows != a.Columns)
        {
            throw new ArgumentException($"The matrix must be square, but it has {a.Rows} rows and {a.Columns} columns.", name);
        }
    }

    public static void Finite<T>(Matrix<T> a, [CallerArgumentExpression(nameof(a))] string? name = null)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a, name);
        if (FirstNonFinite<T>(a.AsSpan()) is int k and >= 0)
        {
            throw new ArgumentException(
                $"Entry [{k % a.Rows}, {k / a.Rows}] is {MatrixText.Brief(a.AsSpan()[k])}; every entry must be finite.", name);
        }
    }

    public static void Finite<T>(ReadOnlySpan<T> x, [CallerArgumentExpression(nameof(x))] string? name = null)
        where T : INumberBase<T>
    {
        if (FirstNonFinite(x) is int k and >= 0)
        {
            throw new ArgumentException($"Entry {k} is {MatrixText.Brief(x[k])}; every entry must be finite.", name);
        }
    }

    public static void Finite<T>(Tridiagonal<T> a, [CallerArgumentExpression(nameof(a))] string? name = null)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a, name);
        Check(a.Diagonal, 0, 0);
        Check(a.Lower, 1, 0);
        Check(a.Upper, 0, 1);

        void Check(ReadOnlySpan<T> diagonal, int row, int column)
        {
            if (FirstNonFinite(diagonal) is int k and >= 0)
            {
                throw new ArgumentException(
                    $"Entry [{row + k}, {column + k}] is {MatrixText.Brief(diagonal[k])}; every entry must be finite.", name);
            }
        }
    }

    public static void SquareAndFinite<T>(Matrix<T> a, [CallerArgumentExpression(nameof(a))] string? name = null)
        where T : INumberBase<T>
    {
        Square(a, name);
        Finite(a, name);
    }

    public static void Length<T>(ReadOnlySpan<T> x, int length, [CallerArgumentExpression(nameof(x))] string? name = null)
    {
        if (x.Length != length)
        {
            throw new ArgumentException($"The vector has {x.Length} entries, but the matrix needs {length}.", name);
        }
    }

    public static void StartingVector<T>(ReadOnlySpan<T> x, int order, [CallerArgumentExpression(nameof(x))] string? name = null)
        where T : INumberBase<T>
    {
        string which = name is "right" or "left" ? $"{name} starting vector" : "starting vector";
        if (x.Length != order)
        {
            throw new ArgumentException($"The {which} has {x.Length} entries, but the matrix has order {order}.", name);
        }

        Finite(x, name);
        if (x.ToArray().All(T.IsZero))
        {
            throw new ArgumentException($"The {which} is zero, so it spans no Krylov space.", name);
        }
    }

    /// <summary>The position of the first NaN or infinity, or −1.</summary>
    public static int FirstNonFinite<T>(ReadOnlySpan<T> x)
        where T : INumberBase<T>
    {
        for (int k = 0; k < x.Length; k++)
        {
            if (!T.IsFinite(x[k]))
            {
                return k;
            }
        }

        return -1;
    }
}
