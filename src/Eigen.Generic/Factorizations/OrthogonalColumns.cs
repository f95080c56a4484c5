namespace Eigen.Generic;

/// <summary>Gram-Schmidt without square roots, so that it runs in any field.</summary>
internal static class OrthogonalColumns
{
    /// <summary>
    /// A matrix G of full rank with A = GR for an upper triangular R, whose columns are orthogonal in Σ weightᵢ·x̄ᵢyᵢ (without
    /// weights, in the usual sense) and have largest entry 1. A column that depends on earlier ones gives way to another.
    /// The first few columns may be <paramref name="done"/> already.
    /// </summary>
    public static Matrix<T> Of<T>(Matrix<T> a, T[]? weights = null, int done = 0)
        where T : INumberBase<T>
    {
        Matrix<T> g = a.Clone();
        var duals = new List<T[]>();
        for (int j = 0; j < g.Columns; j++)
        {
            Span<T> column = g.Column(j);
            if (j >= done && !Orthogonalize(g, duals, column))
            {
                // The projector onto the earlier columns has trace j, so one of its first j + 1 diagonal entries is below 1.
                int row = Enumerable.Range(0, j + 1).MinBy(i => Coverage(g, duals, i), Comparer<T>.Create(Scalar<T>.Compare));
                column.Fill(T.Zero);
                column[row] = T.One;
                Orthogonalize(g, duals, column);
            }

            T[] dual = [.. column.ToArray().Select((x, i) => weights is null ? x : weights[i] * x)];
            Kernel.Divide<T>(dual, Kernel.DotConjugate<T>(dual, column));
            duals.Add(dual);
        }

        return g;
    }

    /// <summary>
    /// Divides by the largest |re| + |im| and returns it. A zero vector is left alone. An exact complex type divides by that
    /// entry itself, since only that cancels a complex factor which all the entries share.
    /// </summary>
    /// <exception cref="NotFiniteNumberException">An entry has overflowed.</exception>
    public static T Normalize<T>(Span<T> x)
        where T : INumberBase<T>
    {
        if (Scalar<T>.IsExact && Scalar<T>.IsComplex)
        {
            T pivot = x.IsEmpty ? T.Zero : x[LU<T>.Pivot(x)];
            Kernel.Scale(T.IsZero(pivot) ? T.One : T.One / pivot, x);
            return pivot;
        }

        T largest = T.Zero;
        foreach (T entry in x)
        {
            largest = T.IsFinite(entry)
                ? Scalar<T>.Max(largest, Scalar<T>.Abs1(entry))
                : throw new NotFiniteNumberException($"An entry has grown beyond the range of {Scalar<T>.Name}.");
        }

        for (int i = 0; i < x.Length && !T.IsZero(largest); i++)
        {
            x[i] = Scalar<T>.DivideByReal(x[i], largest);
        }

        return largest;
    }

    // Two passes of Gram–Schmidt are enough. If the second still shrinks the column, it depends on the earlier ones, and what
    // is left of it is rounding error.
    private static bool Orthogonalize<T>(Matrix<T> g, List<T[]> duals, Span<T> column)
        where T : INumberBase<T>
    {
        T left = Normalize(column);
        for (int pass = 0; pass < (Scalar<T>.IsExact ? 1 : 2); pass++)
        {
            for (int k = 0; k < duals.Count; k++)
            {
                Kernel.Axpy<T>(-Kernel.DotConjugate<T>(duals[k], column), g.Column(k), column);
            }

            left = Normalize(column);
        }

        return Scalar<T>.IsExact ? !T.IsZero(left) : Scalar<T>.Less(T.One, Scalar<T>.Two * left);
    }

    private static T Coverage<T>(Matrix<T> g, List<T[]> duals, int row)
        where T : INumberBase<T> =>
        duals.Select((dual, k) => g[row, k] * Scalar<T>.Conjugate(dual[row])).Aggregate(T.Zero, (sum, term) => sum + term);
}
