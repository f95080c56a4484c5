using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>
/// Jacobi's method for the smallest real symmetric matrices, on which a reduction to tridiagonal form would be mostly overhead.
/// It rotates the entries off the diagonal to zero in turn (Golub and Van Loan, §8.5), and allocates only its result.
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
internal static class Jacobi<T>
    where T : INumberBase<T>
{
    // From the next order on, the QR iteration needs so many fewer rotations that it repays its overhead.
    private const int MostOrder = 5;

    // Convergence is quadratic, and takes about four sweeps in double.
    private const int MostSweeps = 20;

    /// <summary>
    /// The eigenvalues in increasing order, and if asked for their orthonormal vectors, with fixed phases. Null unless A is
    /// small, of moderate size and not graded, and the type is one whose arithmetic costs less than the overhead.
    /// </summary>
    public static (T[] Values, Matrix<T> Vectors)? TrySolve(Matrix<T> matrix, bool vectors)
    {
        int n = matrix.Rows;
        if (!Lanes.IsPrimitive<T>() || n is < 2 or > MostOrder)
        {
            return null;
        }

        // The test of convergence squares numbers as small as ε² times the largest entry.
        T largest = Kernel.MaxAbs<T>(matrix.AsSpan()), floor = Scalar<T>.Epsilon * Scalar<T>.Epsilon * largest;
        if (!Scalar<T>.IsModerate(largest) || !Scalar<T>.IsModerate(floor) || Grading.IsGraded(matrix.View, Grade.Mild))
        {
            return null;
        }

        Entries copy = default;
        Span<T> a = copy;
        matrix.AsSpan().CopyTo(a);
        Matrix<T> z = vectors ? Matrix.Identity<T>(n) : new(0, n);
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            if (!Sweep(a, n, z.AsSpan(), floor * floor))
            {
                for (int k = 0; k < z.Rows; k++)
                {
                    PackedVectors.FixPhase(z.View.Block(0, k, n, 1));
                }

                return (Sorted(a, n, z), z);
            }
        }

        return null;
    }

    /// <summary>Rotates away each entry above the diagonal that is not negligible, and says whether there was one.</summary>
    private static bool Sweep(Span<T> a, int n, Span<T> z, T squaredFloor)
    {
        bool rotated = false;
        for (int q = 1; q < n; q++)
        {
            for (int p = 0; p < q; p++)
            {
                // The entry is negligible if it is below half a rounding of the geometric mean of its two diagonal entries.
                T first = a[p + p * n], second = a[q + q * n], b = a[p + q * n], twice = b + b, gap = second - first;
                if (Scalar<T>.LessOrEqual(
                    twice * twice, Scalar<T>.Epsilon * Scalar<T>.Epsilon * T.Abs(first * second) + squaredFloor))
                {
                    continue;
                }

                // The smaller angle that does it has tan θ = 2b/(gap ± √(gap² + 4b²)).
                T side = gap + Scalar<T>.WithSignOf(Scalar<T>.Sqrt(gap * gap + twice * twice), gap);
                T length = Scalar<T>.WithSignOf(Scalar<T>.Sqrt(side * side + twice * twice), gap);
                T c = side / length, s = twice / length, change = twice / side * b;
                for (int k = 0; k < n; k++)
                {
                    if (k != p && k != q)
                    {
                        (T x, T y) = (a[k + p * n], a[k + q * n]);
                        a[k + p * n] = a[p + k * n] = c * x - s * y;
                        a[k + q * n] = a[q + k * n] = s * x + c * y;
                    }
                }

                (a[p + p * n], a[q + q * n], a[p + q * n], a[q + p * n]) = (first - change, second + change, T.Zero, T.Zero);
                for (int k = 0; k < n && !z.IsEmpty; k++)
                {
                    (T x, T y) = (z[k + p * n], z[k + q * n]);
                    (z[k + p * n], z[k + q * n]) = (c * x - s * y, s * x + c * y);
                }

                rotated = true;
            }
        }

        return rotated;
    }

    /// <summary>The diagonal in increasing order, which the columns of Z follow.</summary>
    private static T[] Sorted(Span<T> a, int n, Matrix<T> z)
    {
        var values = new T[n];
        for (int k = 0; k < n; k++)
        {
            values[k] = a[k + k * n];
            for (int j = k; j > 0 && Scalar<T>.Less(values[j], values[j - 1]); j--)
            {
                (values[j], values[j - 1]) = (values[j - 1], values[j]);
                Kernel.Swap(z.Column(j), z.Column(j - 1));
            }
        }

        return values;
    }

    [InlineArray(MostOrder * MostOrder)]
    private struct Entries
    {
        private T _element;
    }
}
