namespace Eigen.Exact;

/// <summary>Products of exact matrices, through the floating-point kernels and with no rounding.</summary>
internal static class ExactProducts
{
    // Below this size in any direction, cutting and joining the integers costs more than multiplying them as they are.
    private const int SmallestSliced = 8;

    // The most doubles that the slices of one product take. Larger products are formed in parts.
    private const int MostSlicedEntries = 1 << 26;

    public static Matrix<Rational> Multiply(Matrix<Rational> a, Matrix<Rational> b, Watch watch)
    {
        (Matrix<BigInteger> rows, BigInteger[] left) = ClearColumns(a.Transpose());
        (Matrix<BigInteger> columns, BigInteger[] right) = ClearColumns(b);
        Matrix<BigInteger> product = Multiply(rows.Transpose(), columns, watch);
        return Matrix.Create(a.Rows, b.Columns, (i, j) => new Rational(product[i, j], left[i] * right[j]));
    }

    /// <summary>AB, as a sum of products of slices.</summary>
    /// <remarks>
    /// The slices are so narrow that a sum of k products of two of them stays below 2⁵³. So every partial sum in the
    /// floating-point product is an integer that a double holds, whatever the order of summation.
    /// </remarks>
    public static Matrix<BigInteger> Multiply(
        Matrix<BigInteger> a, Matrix<BigInteger> b, Watch watch, int mostEntries = MostSlicedEntries)
    {
        int width = (52 - BitOperations.Log2((uint)a.Columns)) / 2, aCount = SliceCount(a, width), bCount = SliceCount(b, width);
        if (aCount == 0 || bCount == 0)
        {
            return new(a.Rows, b.Columns);
        }

        if (Math.Min(a.Rows, Math.Min(a.Columns, b.Columns)) < SmallestSliced)
        {
            return a * b;
        }

        if ((long)aCount * a.AsSpan().Length + (long)bCount * (a.Rows + b.Rows) * b.Columns > mostEntries)
        {
            return InHalves(a, b, watch, mostEntries);
        }

        // Digit d of every entry sums the products of slices i and j with i + j = d, and the carry from the digit before.
        MatrixView<double>?[] aSlices = Split(a, width, aCount), bSlices = Split(b, width, bCount);
        var term = new Matrix<double>(a.Rows, b.Columns);
        var digits = new DigitSums(a.Rows * b.Columns, width, aCount + bCount);
        for (int d = 0; d < aCount + bCount; d++)
        {
            for (int i = Math.Max(0, d - bCount + 1); i <= Math.Min(d, aCount - 1); i++)
            {
                watch.Check();
                if (aSlices[i] is { } left && bSlices[d - i] is { } right)
                {
                    Kernel.Gemm(1.0, left, Op.None, right, Op.None, 0.0, term.View);
                    digits.Add(term.AsSpan());
                }
            }

            digits.Carry();
        }

        var product = new Matrix<BigInteger>(a.Rows, b.Columns);
        Threads.For(b.Columns, j => digits.Read(j * a.Rows, product.Column(j)));
        return product;
    }

    /// <summary>A positive multiple of f(A)·X that has integer entries. The factor depends on f and A alone.</summary>
    /// <remarks>
    /// With d a common denominator of A and m the degree, it is dᵐf(A)X, whose entries are at most dᵐ·Σ|fₖ|‖A‖ᵏ times the
    /// largest norm of a column of X. Horner's rule runs modulo primes.
    /// </remarks>
    public static Matrix<BigInteger> Evaluate(IntegerPolynomial f, ClearedMatrix a, Matrix<BigInteger> x, Watch watch)
    {
        BigInteger d = Integers.ClearDenominators([.. a.Denominators.Select(entry => new Rational(1, entry))]).Denominator;
        Bound norm = a.Norms.Zip(a.Denominators, (column, entry) => column / Bound.Below(entry)).Aggregate(Bound.Hypot);
        Bound bound = f.Real.Coefficients.Reverse().Aggregate(Bound.Zero, (sum, c) => sum * norm + Bound.Above(c));
        bound *= Enumerable.Repeat(Bound.Above(d), f.Degree).Aggregate(Bound.One, (power, factor) => power * factor);
        bound *= x.AsSpan().ToArray().Max(Bound.Above) * x.Rows;
        var entries = new ReducibleIntegers(x.AsSpan());
        BigInteger[] values = ChineseRemainder.Reconstruct("A polynomial in the matrix", bound, field =>
        {
            Matrix<double> reduced = new(a.Rows, a.Rows), start = new(x.Rows, x.Columns);
            entries.Reduce(field, start.AsSpan());
            return a.Reduce(field, reduced) != 0 && f.Reduce(field) is { } residues
                ? Evaluate(field, field.Times(field.Pow(field.Reduce(d), f.Degree), residues), reduced, start).AsSpan().ToArray()
                : null;
        }, watch);
        return Matrix.Create(x.Rows, x.Columns, (i, j) => values[i + j * x.Rows]);
    }

    /// <summary>f(A)·X modulo a prime.</summary>
    public static Matrix<double> Evaluate(PrimeField field, double[] f, Matrix<double> a, Matrix<double> x)
    {
        Matrix<double> value = new(x.Rows, x.Columns), next = new(x.Rows, x.Columns);
        for (int k = f.Length - 1; k >= 0; k--, (value, next) = (next, value))
        {
            x.AsSpan().CopyTo(next.AsSpan());
            field.Scale(f[k], next.AsSpan());
            if (k < f.Length - 1)
            {
                field.AddProduct(a, value, next);
            }
        }

        return value;
    }

    /// <summary>The integers B and the diagonal of D with A = B·D⁻¹.</summary>
    public static (Matrix<BigInteger> Numerators, BigInteger[] Denominators) ClearColumns(Matrix<Rational> a)
    {
        (BigInteger[] Numerators, BigInteger Denominator)[] columns =
            [.. Enumerable.Range(0, a.Columns).Select(j => Integers.ClearDenominators(a.Column(j)))];
        return (Matrix.Create(a.Rows, a.Columns, (i, j) => columns[j].Numerators[i]),
            [.. columns.Select(column => column.Denominator)]);
    }

    // Halves the longer side of the product.
    private static Matrix<BigInteger> InHalves(Matrix<BigInteger> a, Matrix<BigInteger> b, Watch watch, int mostEntries)
    {
        var product = new Matrix<BigInteger>(a.Rows, b.Columns);
        int middle = Math.Max(a.Rows, b.Columns) / 2;
        foreach (Range half in (Range[])[0..middle, middle..])
        {
            (Range rows, Range columns) = a.Rows > b.Columns ? (half, Range.All) : (Range.All, half);
            watch.Check();
            Multiply(a[rows, ..].ToMatrix(), b[.., columns].ToMatrix(), watch, mostEntries).View.CopyTo(product[rows, columns]);
        }

        return product;
    }

    private static int SliceCount(Matrix<BigInteger> a, int width)
    {
        int count = 0;
        foreach (BigInteger entry in a.AsSpan())
        {
            count = Math.Max(count, Slices.Count(entry, width));
        }

        return count;
    }

    // A slice that is all zeros is null.
    private static MatrixView<double>?[] Split(Matrix<BigInteger> a, int width, int count)
    {
        int size = a.AsSpan().Length;
        var storage = new double[size * count];
        Threads.For(count == 0 ? 0 : a.Columns, j =>
        {
            for (int i = 0; i < a.Rows; i++)
            {
                Slices.Split(a[i, j], width, storage.AsSpan(i + j * a.Rows), size);
            }
        });
        return [.. Enumerable.Range(0, count).Select(k =>
            storage.AsSpan(k * size, size).ContainsAnyExcept(0.0)
                ? new MatrixView<double>(storage, k * size, a.Rows, a.Columns, a.Rows)
                : (MatrixView<double>?)null)];
    }
}
