namespace Eigen.Exact;

/// <summary>Determinants, linear systems and null spaces of rational matrices, from elimination modulo primes.</summary>
internal static class ModularElimination
{
    public static Rational Determinant(Matrix<Rational> matrix, Watch watch)
    {
        var a = new ClearedMatrix(matrix);
        BigInteger determinant =
            ChineseRemainder.Reconstruct("The determinant", HadamardBound(a), field => Cramer(a, field) ?? [0], watch)[0];
        return new Rational(determinant, a.Denominators.Aggregate(BigInteger.One, BigInteger.Multiply));
    }

    /// <summary>The first columns that are independent modulo a prime, and as many rows on which they stay so.</summary>
    /// <remarks>They are independent over the rationals too, since a minor that is not zero modulo a prime is not zero.</remarks>
    public static (int[] Rows, int[] Columns) Pivots(ClearedMatrix a, PrimeField field)
    {
        using var echelon = new ModularEchelon(field, a.Rows, Math.Min(a.Rows, a.Columns));
        double[] column = new double[a.Rows], coordinates = new double[a.Rows];
        var columns = new List<int>();
        for (int j = 0; j < a.Columns && echelon.Rank < a.Rows; j++)
        {
            a.ReduceColumn(field, j, column);
            if (echelon.Add(column, coordinates))
            {
                columns.Add(j);
            }
        }

        return (echelon.Rows[..echelon.Rank], [.. columns]);
    }

    /// <summary>The first independent columns of A, and the matrix that expresses each other column in them.</summary>
    /// <remarks>
    /// A prime proposes the pivots. They are right if every other column is a combination of the pivot columns before it,
    /// which is checked exactly. Only the finitely many primes that divide some minor can fail.
    /// </remarks>
    public static (int[] Pivots, int[] Others, Matrix<Rational> Combinations) Echelon(Matrix<Rational> a, Watch watch)
    {
        var cleared = new ClearedMatrix(a);
        return PrimeField.All.Select(Attempt).First(result => result is not null)!.Value;

        (int[], int[], Matrix<Rational>)? Attempt(PrimeField field)
        {
            (int[] rows, int[] pivots) = Pivots(cleared, field);
            int[] others = [.. Enumerable.Range(0, a.Columns).Except(pivots)],
                otherRows = [.. Enumerable.Range(0, a.Rows).Except(rows)];
            Matrix<Rational> x = Solve(Select(a, rows, [.. pivots, .. others]), watch);
            bool inOrder = Enumerable.Range(0, x.Columns)
                .All(j => Enumerable.Range(0, x.Rows).All(i => pivots[i] < others[j] || Rational.IsZero(x[i, j])));
            return inOrder
                && ExactProducts.Multiply(Select(a, otherRows, pivots), x, watch.Silent) == Select(a, otherRows, others)
                ? (pivots, others, x) : null;
        }
    }

    /// <summary>The basis of the null space that the reduced row echelon form gives, as columns.</summary>
    public static Matrix<Rational> NullSpace(Matrix<Rational> a, Watch watch)
    {
        (int[] pivots, int[] others, Matrix<Rational> combinations) = Echelon(a, watch);
        var basis = new Matrix<Rational>(a.Columns, others.Length);
        for (int j = 0; j < others.Length; j++)
        {
            basis[others[j], j] = Rational.One;
            for (int i = 0; i < pivots.Length; i++)
            {
                basis[pivots[i], j] = -combinations[i, j];
            }
        }

        return basis;
    }

    public static int Rank(Matrix<Rational> a, Watch watch)
    {
        // A tall matrix of full rank has no other columns to express, so one prime settles it.
        return Echelon(a.Rows < a.Columns ? a.Transpose() : a, watch).Pivots.Length;
    }

    /// <summary>A⁻¹C from [A C], for an A that is known to be invertible.</summary>
    public static Matrix<Rational> Solve(Matrix<Rational> augmented, Watch watch)
    {
        int n = augmented.Rows;
        var x = new Matrix<Rational>(n, augmented.Columns - n);
        if (x.AsSpan().IsEmpty)
        {
            return x;
        }

        var a = new ClearedMatrix(augmented);
        BigInteger[] minors = ChineseRemainder.Reconstruct("The solution", HadamardBound(a), field => Cramer(a, field), watch);
        Threads.For(x.Columns, j =>
        {
            watch.Check();
            BigInteger denominator = minors[0] * a.Denominators[n + j];
            for (int i = 0; i < n; i++)
            {
                x[i, j] = new Rational(minors[1 + i + j * n] * a.Denominators[i], denominator);
            }
        });
        return x;
    }

    private static Matrix<Rational> Select(Matrix<Rational> a, int[] rows, int[] columns) =>
        Matrix.Create(rows.Length, columns.Length, (i, j) => a[rows[i], columns[j]]);

    // Hadamard's inequality for the leading square, with at most one of its columns exchanged for a later one.
    private static Bound HadamardBound(ClearedMatrix a)
    {
        Bound square = a.Norms.Take(a.Rows).Aggregate(Bound.One, (x, y) => x * y);
        return a.Columns == a.Rows ? square : square * Bound.Max(1, a.Norms.Skip(a.Rows).Max() / a.Norms.Take(a.Rows).Min());
    }

    /// <summary>
    /// For integers [B C]: det B, then det B·B⁻¹C, whose entries are minors. Null if B is singular modulo the prime.
    /// </summary>
    public static double[]? Cramer(ClearedMatrix a, PrimeField field) =>
        Cramer(a.Rows, a.Columns, (j, column) => a.ReduceColumn(field, j, column), field);

    /// <summary>The same for a matrix of n rows, whose columns of residues are written on request.</summary>
    public static double[]? Cramer(int n, int columns, Action<int, Span<double>> write, PrimeField field)
    {
        using var echelon = new ModularEchelon(field, n, n);
        using var upper = new Scratch<double>(n, n);
        double[] column = new double[n], inverses = new double[n], minors = new double[1 + n * (columns - n)];
        for (int j = 0; j < n; j++)
        {
            write(j, column);
            if (!echelon.Add(column, upper.View.Column(j)))
            {
                return null;
            }

            inverses[j] = field.Inverse(upper.View[j, j]);
        }

        for (int j = n; j < columns; j++)
        {
            Span<double> x = minors.AsSpan(1 + (j - n) * n, n);
            write(j, column);
            echelon.Add(column, x);
            for (int k = n - 1; k >= 0; k--)
            {
                x[k] = field.Multiply(field.Reduce(x[k]), inverses[k]);
                Kernel.Axpy<double>(-x[k], upper.View.Column(k)[..k], x);
                if (k % PrimeField.Run == 0)
                {
                    field.Reduce(x);
                }
            }
        }

        minors[0] = 1;
        field.Scale(echelon.Determinant, minors);
        return minors;
    }
}
