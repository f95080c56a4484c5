namespace Eigen.Exact;

/// <summary>
/// The minimal polynomial of a rational matrix, as the exponent in it of each factor of the characteristic one.
/// </summary>
internal static class MinimalPolynomials
{
    public static Polynomial<Rational> Of(Matrix<Rational> matrix, Watch watch)
    {
        var a = new ClearedMatrix(matrix);

        // Simple roots need no factoring, since each occurs once in both polynomials.
        List<(IntegerPolynomial Factor, int Multiplicity)> factors =
        [
            .. IntegerPolynomial.CoprimeParts(CharacteristicPolynomials.OfBlocks(new(matrix), watch), watch)
            .SelectMany(part => part.Multiplicity == 1
                ? [part] : IntegerFactoring.Irreducibles(part.Part, watch).Select(factor => (factor, part.Multiplicity))),
        ];
        return Product(factors, Exponents(matrix, a, factors, watch.Silent), watch).ToMonic();
    }

    /// <summary>
    /// The exponents, given coprime factors of the characteristic polynomial of which the repeated ones are irreducible.
    /// </summary>
    /// <remarks>
    /// What fails to annihilate a vector modulo a prime fails over the rationals, so a prime gives lower bounds. They are
    /// the exponents if their polynomial annihilates, exactly, vectors whose Krylov spaces fill the space. Such vectors
    /// are found modulo the prime too, since vectors that span there span over the rationals.
    /// </remarks>
    public static int[] Exponents(
        Matrix<Rational> matrix, ClearedMatrix a, List<(IntegerPolynomial Factor, int Multiplicity)> factors, Watch watch)
    {
        if (factors.All(factor => factor.Multiplicity == 1) || matrix == matrix.Transpose())
        {
            return [.. factors.Select(_ => 1)];
        }

        return PrimeField.All.Select(Attempt).First(exponents => exponents is not null)!;

        int[]? Attempt(PrimeField field)
        {
            var starts = new List<int>();
            if (HessenbergProcess.CharacteristicPolynomial(a, field, starts) is not { } characteristic)
            {
                return null;
            }

            var reduced = new Matrix<double>(a.Rows, a.Rows);
            a.Reduce(field, reduced);
            int[] exponents =
                [.. factors.Select(entry => LowerBound(field, reduced, characteristic, entry.Factor, entry.Multiplicity, watch))];
            Matrix<BigInteger> generators =
                Matrix.Create(a.Rows, starts.Count, (i, j) => i == starts[j] ? BigInteger.One : BigInteger.Zero);
            return exponents.SequenceEqual(factors.Select(entry => entry.Multiplicity))
                || !ExactProducts.Evaluate(Product(factors, exponents, watch), a, generators, watch).AsSpan()
                    .ContainsAnyExcept(BigInteger.Zero)
                ? exponents : null;
        }
    }

    private static IntegerPolynomial Product(
        List<(IntegerPolynomial Factor, int Multiplicity)> factors, int[] exponents, Watch watch) =>
        IntegerPolynomial.Product([.. factors.SelectMany((entry, k) => Enumerable.Repeat(entry.Factor, exponents[k]))], watch);

    // Takes every other factor out of a random vector, then counts how often f(A) must act to annihilate it.
    private static int LowerBound(
        PrimeField field, Matrix<double> a, double[] characteristic, IntegerPolynomial factor, int multiplicity, Watch watch)
    {
        watch.Check();
        if (multiplicity == 1)
        {
            return 1;
        }

        double[] f = factor.Reduce(field)!;
        double[] others = Enumerable.Range(0, multiplicity)
            .Aggregate(characteristic, (rest, _) => field.DivRem(rest, f).Quotient);
        var random = new Random(field.Prime);
        Matrix<double> v = ExactProducts.Evaluate(
            field, others, a, Matrix.Create(a.Rows, 1, (_, _) => field.Reduce((double)random.Next(field.Prime))));
        int exponent = 1;
        while ((v = ExactProducts.Evaluate(field, f, a, v)).AsSpan().ContainsAnyExcept(0.0))
        {
            exponent++;
        }

        return exponent;
    }
}
