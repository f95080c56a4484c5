namespace Eigen.Exact;

/// <summary>
/// Eigenvalues from an approximate diagonalisation: found in double and refined by Newton's method, or else found in a long type,
/// and then proved.
/// </summary>
internal static class GerschgorinRoute
{
    // Each attempt raises the precision by what the last one lacked, so a matrix that fails three needs a better start.
    // Refinement is given up if a step gains fewer than LeastGain bits. It works to at least LeastBits, which is more than the
    // starting values in double have.
    private const int Attempts = 3, LeastGain = 4, LeastBits = 64;

    /// <summary>The eigenvalues; or null if one is zero, or some are repeated or extremely close or sensitive.</summary>
    public static CertifiedEigenvalue[]? Certify(ExactMatrix matrix, int digits, Watch watch)
    {
        ExactMatrix a = Balanced(matrix);
        return FromDouble(a, digits, watch) ?? FromLongStart(a, digits, watch);
    }

    private static CertifiedEigenvalue[]? FromDouble(ExactMatrix a, int digits, Watch watch)
    {
        int exponent = a.Exponent;
        if (Basis(a, exponent, watch.Stage(0, 0.2)) is not { IsIndependent: true } basis)
        {
            return null;
        }

        // The first attempt takes the bits of the digits asked for, of the smallest eigenvalue in double, and of n³ for the
        // sums in the proof, with 16 to spare for the condition of the vectors. Each later attempt adds what the last one fell
        // short by.
        double smallest = basis.Modes.Min(mode => basis.Values.Row(0)[mode.Column..mode.End].Max(Math.Abs));
        int bits = (int)(digits * Math.Log2(10) - Math.Log2(Math.Max(smallest, Scalar<double>.Epsilon)) + 3 * Math.Log2(a.Order))
            + Enclosure.GuardBits + 16;
        for (int attempt = 0; attempt < Attempts; attempt++, watch = watch.Silent)
        {
            bits = Math.Max(bits, LeastBits);
            var vectors = new Matrix<Rational>(a.Order, basis.Vectors.Columns);
            if (Refine(a, exponent, basis, bits, vectors, watch.Stage(0.2, 0.6)) is not { } values
                || GerschgorinProof.Discs<double>(a, basis.Modes, values, vectors, bits, watch) is not { } discs)
            {
                return null;
            }

            if (Round(discs, digits, out int lacking) is { } certified)
            {
                return certified;
            }

            bits += lacking;
        }

        return null;
    }

    /// <summary>
    /// The same from an eigensystem in ever longer types. Eigenvalues that two types in a row cannot tell apart, or from zero,
    /// are probably equal, which only the polynomial can prove.
    /// </summary>
    private static CertifiedEigenvalue[]? FromLongStart(ExactMatrix a, int digits, Watch watch)
    {
        for (int bits = 256, doubts = 0; bits <= 4096 && doubts < 2; bits *= 2)
        {
            if (bits < digits * Math.Log2(10) + LeastBits)
            {
                continue;
            }

            (Disc[]? discs, bool separate) = LongStart.Discs(a, bits, watch.Silent);
            if (discs is not null && Round(discs, digits, out _) is { } certified)
            {
                return certified;
            }

            doubts = separate ? 0 : doubts + 1;
        }

        return null;
    }

    /// <summary>The discs with decimal centres; or null, and the bits that they lack to be disjoint and small enough.</summary>
    private static CertifiedEigenvalue[]? Round(Disc[] discs, int digits, out int lacking)
    {
        lacking = LeastBits;
        Bound[] gaps = DecimalDiscs.Gaps(discs, discs.Length);
        if (discs.Where((disc, k) => disc.Radius.ScaleB(2) >= gaps[k]).Any())
        {
            return null;
        }

        long[] decades = [.. discs.Select((disc, k) => DecimalDiscs.Decade(disc, gaps[k], digits))];
        Bound excess = discs.Select((disc, k) => disc.Radius / Bound.BelowPowerOfTen(decades[k])).Max()
            .ScaleB(Enclosure.GuardBits / 2);
        if (excess <= 1)
        {
            return [.. DecimalDiscs.Sort(Enumerable.Range(0, discs.Length), k => discs[k])
                .Select(k => new CertifiedEigenvalue(new Enclosure(discs[k].Center, decades[k]), 1))];
        }

        lacking = (int)excess.Exponent + Enclosure.GuardBits;
        return null;
    }

    // An exactly similar matrix.
    private static ExactMatrix Balanced(ExactMatrix a)
    {
        Balancing<ComplexNumber<double>> balancing = a.ToDouble(a.Exponent).Balance();
        (IReadOnlyList<int> from, IReadOnlyList<int> powers) = (balancing.Permutation, balancing.Exponents);
        return a.Map(part => Matrix.Create(a.Order, a.Order, (i, j) =>
            powers[i] == powers[j] ? part[from[i], from[j]] : Rational.ScaleB(part[from[i], from[j]], powers[j] - powers[i])));
    }

    private static Eigenbasis? Basis(ExactMatrix a, int exponent, Watch watch) => a.Imaginary is null
        ? Eigenbasis.Of(a.ToDouble(exponent).Map(z => z.Real), maxIterations: null, watch)
        : Eigenbasis.Of(a.ToDouble(exponent).Map(z => (Complex)z), maxIterations: null, watch);

    private static Rational[]? Refine(
        ExactMatrix a, int exponent, Eigenbasis basis, int bits, Matrix<Rational> vectors, Watch watch)
    {
        if (a.Imaginary is null)
        {
            return NewtonRefinement.Run(a.Real.View, -exponent, basis, bits, LeastGain, vectors.View, watch)?.Row;
        }

        var packed = new Matrix<ComplexNumber<Rational>>(vectors.Rows, vectors.Columns);
        ComplexNumber<Rational>[]? values =
            NewtonRefinement.Run(a.ToComplex().View, -exponent, basis, bits, LeastGain, packed.View, watch)?.Row;
        packed.Map(z => z.Real).View.CopyTo(vectors);
        return values?.Select(z => z.Real).ToArray();
    }
}
