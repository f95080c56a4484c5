namespace Eigen.Generic;

/// <summary>Tests for the structure of a matrix.</summary>
public static class Structure
{
    /// <summary>Whether A = Aᴴ exactly; for a real matrix, whether it is symmetric.</summary>
    public static bool IsHermitian<T>(this Matrix<T> a)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a);
        return a.Rows == a.Columns && FirstAsymmetry(a) is null;
    }

    /// <summary>Whether AᴴA = AAᴴ: exactly in an exact type, and otherwise to within 20·n·ε·‖A‖².</summary>
    public static bool IsNormal<T>(this Matrix<T> a)
        where T : INumberBase<T>
    {
        Require.Finite(a);
        Matrix<T> b = a.Clone();
        Scaling.Normalize(b.View);
        return a.Rows == a.Columns && AgreeToRounding(b.Adjoint() * b, b * b.Adjoint());
    }

    /// <summary>Whether AᴴA = I for a square A: exactly in an exact type, and otherwise to within 20·n·ε in each entry.</summary>
    public static bool IsUnitary<T>(this Matrix<T> a)
        where T : INumberBase<T>
    {
        Require.Finite(a);
        return a.Rows == a.Columns
            && (Scalar<T>.IsExact || Scalar<T>.Less(Kernel.MaxAbs(a.View), Scalar<T>.Two))
            && AgreeToRounding(Matrix.Identity<T>(a.Rows), a.Adjoint() * a);
    }

    internal static bool IsHermitian<T>(Tridiagonal<T> a)
        where T : INumberBase<T> => Enumerable.Range(0, a.Rows).All(i =>
            a.Diagonal[i] == Scalar<T>.Conjugate(a.Diagonal[i])
                && (i == 0 || a.Lower[i - 1] == Scalar<T>.Conjugate(a.Upper[i - 1])));

    internal static void RequireHermitian<T>(Matrix<T> a, string parameter)
        where T : INumberBase<T>
    {
        // One pass does both checks, unless there is something to report.
        Require.Square(a, parameter);
        if (FirstAsymmetry(a, orInfinity: true) is var (i, j))
        {
            Require.Finite(a, parameter);
            throw new ArgumentException(
                $"The matrix {parameter.ToUpperInvariant()} is not Hermitian: entry [{i}, {j}] is {MatrixText.Brief(a[i, j])}"
                + (i == j ? ", which is not real." : $" and entry [{j}, {i}] is {MatrixText.Brief(a[j, i])}.")
                + $" If rounding is the cause, pass {parameter}.HermitianPart().",
                parameter);
        }
    }

    private static (int Row, int Column)? FirstAsymmetry<T>(Matrix<T> a, bool orInfinity = false)
        where T : INumberBase<T>
    {
        ReadOnlySpan<T> entries = a.AsSpan();
        for (int j = 0; j < a.Columns; j++)
        {
            Span<T> column = a.Column(j);
            for (int i = j, mirror = j + j * column.Length; i < column.Length; i++, mirror += column.Length)
            {
                if (column[i] != Scalar<T>.Conjugate(entries[mirror]) || (orInfinity && !T.IsFinite(column[i])))
                {
                    return (i, j);
                }
            }
        }

        return null;
    }

    private static bool AgreeToRounding<T>(Matrix<T> expected, Matrix<T> actual)
        where T : INumberBase<T> => Scalar<T>.IsExact
            ? expected == actual
            : Scalar<T>.LessOrEqual(
                Kernel.MaxAbs((expected - actual).View),
                Scalar<T>.FromInt(20L * expected.Rows) * Scalar<T>.Epsilon * Kernel.MaxAbs(expected.View));
}
