namespace Eigen.Exact;

/// <summary>
/// The moments wᵀAᵏv of a rational or complex rational problem, modulo primes. A, v and w are first multiplied up to integers,
/// which moves no breakdown.
/// </summary>
internal sealed class MomentSequence
{
    private readonly ClearedEntries _entries, _right, _left;
    private readonly int[] _rowStarts, _columns;
    private readonly double _matrixBits;

    public MomentSequence(
        SparseMatrix<ComplexNumber<Rational>> a, ComplexNumber<Rational>[] right, ComplexNumber<Rational>[] left)
    {
        (int Row, int Column, ComplexNumber<Rational> Value)[] triplets = [.. a.Triplets()];
        (Order, _entries, _right, _left) = (a.Rows, new([.. triplets.Select(t => t.Value)]), new(right), new(left));
        (_rowStarts, _columns) = (new int[Order + 1], [.. triplets.Select(t => t.Column)]);
        BigInteger[] rowSums = new BigInteger[Order], columnSums = new BigInteger[Order];
        for (int k = 0; k < triplets.Length; k++)
        {
            rowSums[triplets[k].Row] += _entries.Sizes[k];
            columnSums[triplets[k].Column] += _entries.Sizes[k];
        }

        for (int i = 0; i < Order; i++)
        {
            _rowStarts[i + 1] = _rowStarts[i] + a.ColumnsOf(i).Length;
        }

        // ‖A‖₂² ≤ ‖A‖₁‖A‖∞.
        _matrixBits = Log2(rowSums.Max() * columnSums.Max()) / 2;
    }

    public int Order { get; }

    public bool IsReal => _entries.IsReal && _right.IsReal && _left.IsReal;

    /// <summary>The length of the largest integer in the problem, roughly.</summary>
    public double InputBits => Math.Max(_matrixBits, Math.Max(_right.NormBits, _left.NormBits));

    /// <summary>About how many multiplications <see cref="Reduce"/> and <see cref="Image.Expand"/> take.</summary>
    public double Work(int steps) =>
        2.0 * steps * (_columns.Length + 4 * Order + 100) + 4.0 * _columns.Length * (1 + InputBits / 64) + 20_000;

    /// <summary>A Hankel determinant of this order is zero if primes divide it whose product has more bits than this.</summary>
    /// <remarks>
    /// It is det WᵀV for the vectors Aⁱv and Aᵀⁱw, so by Hadamard's inequality at most the product of their lengths. That bounds
    /// the minors of V and of W too. A prime that divides a complex integer's image divides its squared modulus.
    /// </remarks>
    public double ProofBits(int order) =>
        (IsReal ? 1 : 2) * (1 + order * (_right.NormBits + _left.NormBits + (order - 1) * _matrixBits));

    public Image Reduce(PrimeField field) => new(this, field);

    /// <summary>The minimal polynomial of the whole sequence, given its degree.</summary>
    /// <remarks>
    /// For the integer matrix it divides the characteristic polynomial, so it has integer coefficients and roots within ‖A‖.
    /// </remarks>
    public Polynomial<ComplexNumber<Rational>> MinimalPolynomial(int degree, Watch watch)
    {
        BigInteger[] parts = ChineseRemainder.Reconstruct(
            "The characteristic polynomial",
            Bound.One.ScaleB((int)Math.Min(int.MaxValue / 2, Math.Ceiling(degree * (1 + _matrixBits)))),
            field => IsReal ? Coefficients(field) : ChineseRemainder.SeparateParts(field, Coefficients),
            watch);
        return Polynomial<ComplexNumber<Rational>>.Create(
            degree, k => BigInteger.Pow(_entries.Denominator, degree - k) is var scale
            ? new(new(parts[k], scale), IsReal ? 0 : new Rational(parts[degree + 1 + k], scale))
            : default);

        double[]? Coefficients(PrimeField field) =>
            Reduce(field).Expand(degree, watch).Polynomial is var p && p.Length == degree + 1 ? p : null;
    }

    /// <summary>At least the logarithm, and at least zero.</summary>
    private static double Log2(BigInteger x) => x <= 1 ? 0 : BigInteger.Log(x, 2) * (1 + 1.0 / (1 << 30));

    /// <summary>The problem modulo one prime.</summary>
    internal sealed class Image(MomentSequence problem, PrimeField field)
    {
        private readonly double[] _entries = problem._entries.Integers.Reduce(field);
        private readonly double[] _right = problem._right.Integers.Reduce(field), _left = problem._left.Integers.Reduce(field);

        /// <summary>
        /// The degree indices up to <paramref name="steps"/>, and the characteristic polynomial of H at the last of them.
        /// </summary>
        /// <remarks>
        /// The Lanczos polynomials are the denominators of the continued fraction of Σ μₖ/zᵏ⁺¹, so Euclid's algorithm gives them
        /// from the moments alone. A quotient of degree d is a block of d vectors.
        /// </remarks>
        public (List<int> Indices, double[] Polynomial) Expand(int steps, Watch watch)
        {
            double[] moments = new double[2 * steps], x = [.. _right], next = new double[x.Length];
            for (int k = 1; k <= moments.Length; k++, (x, next) = (next, x))
            {
                watch.Check();
                moments[^k] = field.Dot(_left, x);
                Apply(x, next);
            }

            List<int> indices = [];
            (double[] dividend, double[] divisor) = ([.. new double[2 * steps], 1], ModularPolynomials.Trim(moments));
            (double[] previous, double[] polynomial) = ([], [1]);
            while (divisor.Length > steps)
            {
                (double[] quotient, double[] remainder) = field.DivRem(dividend, divisor);
                (dividend, divisor) = (divisor, remainder);
                (previous, polynomial) = (polynomial, field.Add(previous, -1, field.Multiply(quotient, polynomial)));
                indices.Add(polynomial.Length - 1);
            }

            return (indices, field.Monic(polynomial));
        }

        /// <summary>The sides on which the residual, p(A)v or p(Aᵀ)w, is zero (Ziegler 2001, Lemma 5.12).</summary>
        public KrylovSide VanishingSides(double[] polynomial, Watch watch)
        {
            return (Vanishes(_right, Apply) ? KrylovSide.Right : 0) | (Vanishes(_left, ApplyTranspose) ? KrylovSide.Left : 0);

            bool Vanishes(double[] start, Action<double[], double[]> apply)
            {
                double[] x = new double[start.Length], next = new double[start.Length];
                for (int k = polynomial.Length - 1; k >= 0; k--, (x, next) = (next, x))
                {
                    watch.Check();
                    apply(x, next);
                    Kernel.Axpy<double>(polynomial[k], start, next);
                    field.Reduce(next);
                }

                return !x.AsSpan().ContainsAnyExcept(0.0);
            }
        }

        private void Apply(double[] x, double[] y)
        {
            (int[] starts, int[] columns, double[] entries) = (problem._rowStarts, problem._columns, _entries);
            for (int i = 0, k = 0; i < y.Length; i++)
            {
                double sum = 0;
                while (k < starts[i + 1])
                {
                    for (int end = Math.Min(starts[i + 1], k + PrimeField.Run); k < end; k++)
                    {
                        sum += entries[k] * x[columns[k]];
                    }

                    sum = field.Reduce(sum);
                }

                y[i] = sum;
            }
        }

        private void ApplyTranspose(double[] x, double[] y)
        {
            Array.Clear(y);
            for (int i = 0; i < x.Length; i++)
            {
                for (int k = problem._rowStarts[i]; k < problem._rowStarts[i + 1]; k++)
                {
                    ref double sum = ref y[problem._columns[k]];
                    sum = field.Reduce(sum + _entries[k] * x[i]);
                }
            }
        }
    }

    /// <summary>Some numbers times their common denominator.</summary>
    private sealed class ClearedEntries
    {
        public ClearedEntries(ComplexNumber<Rational>[] x)
        {
            IsReal = Array.TrueForAll(x, z => z.Imaginary == 0);
            (BigInteger[] parts, Denominator) =
                Exact.Integers.ClearDenominators([.. x.Select(z => z.Real), .. x.Select(z => z.Imaginary)]);
            Integers = new(parts.AsSpan(0, x.Length), IsReal ? null : parts[x.Length..]);
            Sizes = [.. x.Select((_, k) => BigInteger.Abs(parts[k]) + BigInteger.Abs(parts[x.Length + k]))];
        }

        public bool IsReal { get; }

        public BigInteger Denominator { get; }

        public ReducibleIntegers Integers { get; }

        /// <summary>|re| + |im| for each integer.</summary>
        public BigInteger[] Sizes { get; }

        public double NormBits =>
            field > 0 ? field : field = Log2(Sizes.Aggregate(BigInteger.One, (sum, size) => sum + size * size)) / 2;
    }
}
