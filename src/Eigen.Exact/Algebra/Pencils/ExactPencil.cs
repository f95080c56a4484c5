namespace Eigen.Exact;

/// <summary>A square pencil at its exact value, and its determinant det(A − zB).</summary>
internal sealed record ExactPencil(ExactMatrix A, ExactMatrix B)
{
    public int Order => A.Order;

    public bool IsReal => A.Imaginary is null && B.Imaginary is null;

    /// <summary>A bound on the coefficients of the determinant, once each column is cleared of its denominators.</summary>
    /// <remarks>
    /// On |z| = 1 a column aⱼ − zbⱼ is at most √2 times as long as aⱼ and bⱼ together. Hadamard's inequality then bounds the
    /// determinant there, and by Cauchy's estimate no coefficient is larger.
    /// </remarks>
    public Bound CoefficientBound => Stacked.Norms.Aggregate(Bound.One, (x, y) => x * y).ScaleB((Order + 1) / 2);

    /// <summary>A above B, so that a column of both has one denominator.</summary>
    private ClearedMatrix Stacked => field ??= new(Stack(A.Real, B.Real), IsReal ? null : Stack(A.Imaginary, B.Imaginary));

    public static ExactPencil Of<T>(Pencil<T> pencil)
        where T : INumberBase<T> => new(ExactMatrix.Of(Pencil<T>.Checked(pencil).A), ExactMatrix.Of(pencil.B));

    /// <summary>
    /// The coefficients of the determinant of the cleared pencil modulo a prime, from the constant term up to zⁿ. Null if A − sB
    /// is singular there for each of a few s, as it is for every s if the pencil is singular.
    /// </summary>
    /// <remarks>
    /// With M = (A − sB)⁻¹B, the determinant is det(A − sB)·det(I − (z − s)M): a characteristic polynomial in reverse.
    /// </remarks>
    public double[]? Image(PrimeField field)
    {
        int n = Order;
        var residues = new Matrix<double>(2 * n, n);
        for (int j = 0; j < n; j++)
        {
            Stacked.ReduceColumn(field, j, residues.Column(j));
        }

        // At most n of some millions of shifts fail for a regular pencil, so two are enough for nearly every prime.
        var random = new Random(field.Prime);
        foreach (double shift in (double[])[random.Next(field.Prime / 2), -random.Next(field.Prime / 2)])
        {
            if (ModularElimination.Cramer(n, 2 * n, Column, field) is not { } minors)
            {
                continue;
            }

            field.Scale(field.Inverse(minors[0]), minors.AsSpan(1));
            double[] descending = HessenbergProcess.OfResidues(new(minors, 1, n, n, n), field);

            // Horner's rule in z − s, where the coefficient of zᵏ in the characteristic polynomial goes with (z − s)ⁿ⁻ᵏ.
            var coefficients = new double[n + 1];
            for (int k = 0; k <= n; k++)
            {
                for (int i = k; i >= 0; i--)
                {
                    coefficients[i] = field.Reduce((i == 0 ? descending[k] : coefficients[i - 1]) - shift * coefficients[i]);
                }
            }

            return field.Times(minors[0], coefficients);

            void Column(int j, Span<double> column)
            {
                residues.Column(j % n)[(j < n ? 0 : n)..][..n].CopyTo(column);
                if (j < n)
                {
                    Kernel.Axpy<double>(-shift, residues.Column(j)[n..], column);
                    field.Reduce(column);
                }
            }
        }

        return null;
    }

    /// <summary>The determinant of a pencil that is known to be regular.</summary>
    public Polynomial<ComplexNumber<Rational>> Determinant(Watch watch)
    {
        BigInteger denominator = Stacked.Denominators.Aggregate(BigInteger.One, BigInteger.Multiply);
        return new(Array.ConvertAll(
            ClearedDeterminant(watch), c =>
                new ComplexNumber<Rational>(new(c.Real, denominator), new(c.Imaginary, denominator))));
    }

    /// <summary>A multiple of that, with integer parts and a real leading coefficient.</summary>
    public IntegerPolynomial IntegerDeterminant(Watch watch)
    {
        ComplexNumber<BigInteger>[] coefficients = ClearedDeterminant(watch);
        ComplexNumber<BigInteger> leading = coefficients.Last(c => !ComplexNumber<BigInteger>.IsZero(c));
        ComplexNumber<BigInteger> factor = leading.Imaginary.IsZero ? (BigInteger)leading.Real.Sign : leading.Conjugate();
        coefficients = Array.ConvertAll(coefficients, c => c * factor);
        return IntegerPolynomial.FromParts(
            [.. coefficients.Select(c => c.Real), .. coefficients.Select(c => c.Imaginary)], isReal: false);
    }

    public bool Equals(ExactPencil? other) => other is not null && A == other.A && B == other.B;

    public override int GetHashCode() => Order;

    private ComplexNumber<BigInteger>[] ClearedDeterminant(Watch watch)
    {
        if (Order == 0)
        {
            return [BigInteger.One];
        }

        BigInteger[] parts = ChineseRemainder.Reconstruct(
            "The determinant", CoefficientBound, field =>
                IsReal ? Image(field) : ChineseRemainder.SeparateParts(field, Image), watch);
        return [.. Enumerable.Range(0, Order + 1).Select(
            k => new ComplexNumber<BigInteger>(parts[k], IsReal ? 0 : parts[Order + 1 + k]))];
    }

    private Matrix<Rational> Stack(Matrix<Rational>? upper, Matrix<Rational>? lower) =>
        Matrix.Create(2 * Order, Order, (i, j) => (i < Order ? upper?[i, j] : lower?[i - Order, j]) ?? Rational.Zero);
}
