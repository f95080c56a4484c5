namespace Eigen.Exact;

/// <summary>A matrix at its exact value: its real part and, unless that is all, its imaginary part.</summary>
internal sealed record ExactMatrix(Matrix<Rational> Real, Matrix<Rational>? Imaginary = null)
{
    public int Order => Real.Rows;

    /// <summary>An e such that the parts of all entries are below 2ᵉ⁻¹, and the largest is not far below.</summary>
    public int Exponent =>
        Math.Max(ExponentOf(Real), Imaginary is null ? int.MinValue : ExponentOf(Imaginary)) is int e and > int.MinValue ? e : 0;

    public static ExactMatrix Of<T>(Matrix<T> a)
        where T : INumberBase<T>
    {
        if (!Scalar<T>.IsComplex)
        {
            return new(a.To<Rational>());
        }

        Matrix<Rational> imaginary = a.Map(Scalar<T>.ImaginaryPart).To<Rational>();
        return new(
            a.Map(Scalar<T>.RealPart).To<Rational>(), imaginary.AsSpan().ContainsAnyExcept(Rational.Zero) ? imaginary : null);
    }

    public ClearedMatrix Cleared() => new(Real, Imaginary);

    public Matrix<ComplexNumber<Rational>> ToComplex() =>
        Matrix.Create(Order, Order, (i, j) => new ComplexNumber<Rational>(Real[i, j], Imaginary?[i, j] ?? Rational.Zero));

    /// <summary>The matrix over 2^<paramref name="exponent"/>, rounded to double.</summary>
    public Matrix<ComplexNumber<double>> ToDouble(int exponent)
    {
        return Matrix.Create(
            Order, Order, (i, j) => new ComplexNumber<double>(Round(Real[i, j]), Imaginary is null ? 0 : Round(Imaginary[i, j])));

        // Within about half of the exponent range of double, converting first cannot overflow, and is quicker than scaling
        // exactly.
        double Round(Rational x) => Math.Abs(exponent) < 500
            ? Math.ScaleB((double)x, -exponent)
            : Conversion.FromExact<double>(x.ToExact().Scale(2, -exponent));
    }

    /// <summary>The same operation on both parts.</summary>
    public ExactMatrix Map(Func<Matrix<Rational>, Matrix<Rational>> operation) =>
        new(operation(Real), Imaginary is null ? null : operation(Imaginary));

    /// <summary>
    /// The diagonal blocks of the finest block triangular form that a permutation gives. They have all the eigenvalues.
    /// </summary>
    public IEnumerable<ExactMatrix> DiagonalBlocks()
    {
        // Bit i of reach[j] says that a chain of entries other than zero leads from j to i (Warshall's algorithm).
        var reach = new System.Collections.BitArray[Order];
        for (int j = 0; j < Order; j++)
        {
            reach[j] = new(Order);
            for (int i = 0; i < Order; i++)
            {
                reach[j][i] = i == j || !Rational.IsZero(Real[i, j])
                    || (Imaginary is not null && !Rational.IsZero(Imaginary[i, j]));
            }
        }

        for (int k = 0; k < Order; k++)
        {
            foreach (System.Collections.BitArray from in reach.Where(from => from[k]))
            {
                from.Or(reach[k]);
            }
        }

        return Enumerable.Range(0, Order).GroupBy(j => Enumerable.Range(0, j + 1).First(i => reach[j][i] && reach[i][j]))
            .Select(group => group.ToArray())
            .Select(block => block.Length == Order
                ? this
                : Map(part => Matrix.Create(block.Length, block.Length, (i, j) => part[block[i], block[j]])));
    }

    private static int ExponentOf(Matrix<Rational> a)
    {
        long exponent = int.MinValue;
        foreach (Rational x in a.AsSpan())
        {
            exponent = Rational.IsZero(x)
                ? exponent
                : Math.Max(exponent, x.Numerator.GetBitLength() - x.Denominator.GetBitLength() + 3);
        }

        return (int)exponent;
    }
}
