namespace Eigen.Generic;

/// <summary>The diagonal similarity D⁻¹AD that gives opposite entries one modulus, where there is one.</summary>
/// <remarks>
/// No other diagonal similarity gives a smaller Frobenius norm, so this is the ideal balancing. Balancing one row at a time
/// misses it: inside a grid with convection, every row already has the norm of its column, though D grows exponentially across
/// the grid. A pair of opposite entries fixes (dⱼ/dᵢ)² = |aⱼᵢ/aᵢⱼ|. A spanning tree of the pairs therefore fixes D, and the other
/// pairs must agree with it.
/// </remarks>
internal static class SymmetricScaling
{
    /// <summary>
    /// The squares of the entries of D. It is null if an entry has a zero opposite it, or if the ratio of some opposite entries
    /// of D⁻¹AD is further from 1 than <paramref name="tolerance"/>. Most matrices that have no such D show it in O(n)
    /// operations.
    /// </summary>
    public static Scaled<T>[]? Squares<T>(MatrixView<T> a, T tolerance, Watch watch)
        where T : INumberBase<T>
    {
        Scaled<T>[] squares = [.. Enumerable.Repeat(Scaled<T>.Zero, a.Rows)];
        var waiting = new Queue<int>();
        for (int root = 0; root < a.Rows; root++)
        {
            if (squares[root].IsZero)
            {
                squares[root] = Scaled<T>.Of(T.One);
                waiting.Enqueue(root);
            }

            while (waiting.TryDequeue(out int i))
            {
                watch.Check();
                if (!VisitNeighbours(a, i, squares, waiting, tolerance))
                {
                    return null;
                }
            }
        }

        return squares;
    }

    /// <summary>Fixes dⱼ for each neighbour j of i that is new, and checks it for each that is not.</summary>
    private static bool VisitNeighbours<T>(MatrixView<T> a, int i, Scaled<T>[] squares, Queue<int> waiting, T tolerance)
        where T : INumberBase<T>
    {
        Span<T> column = a.Column(i);
        for (int j = 0; j < column.Length; j++)
        {
            // A zero with an entry opposite it is found when the column of that entry has its turn.
            if (j == i || T.IsZero(column[j]))
            {
                continue;
            }

            (T entry, T opposite) = (Scalar<T>.Magnitude(column[j]), Scalar<T>.Magnitude(a[i, j]));
            if (T.IsZero(opposite))
            {
                return false;
            }

            Scaled<T> square = entry == opposite ? squares[i] : squares[i] * Scaled<T>.Of(entry) / Scaled<T>.Of(opposite);
            if (squares[j].IsZero)
            {
                squares[j] = square;
                waiting.Enqueue(j);
            }
            else if (square != squares[j] && !IsNearOne(square / squares[j], tolerance))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsNearOne<T>(Scaled<T> ratio, T tolerance)
        where T : INumberBase<T> =>
        Math.Abs(ratio.Exponent) <= 1 && Scalar<T>.LessOrEqual(Scalar<T>.Abs1(ratio.Value - T.One), tolerance);
}
