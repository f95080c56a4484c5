namespace Eigen.Exact;

/// <summary>
/// The eigenvectors from one arithmetic, in the order of accurate eigenvalues, and the judgement of their errors.
/// </summary>
internal sealed class PairedVectors<T>
    where T : INumber<T>
{
    private readonly Disc[] _values;

    /// <summary>The error of each eigenvalue as this arithmetic computed it.</summary>
    private readonly Bound[] _errors;

    /// <summary>The size of the rounding errors in the matrix.</summary>
    private readonly Bound _noise;

    private PairedVectors(Disc[] values, Bound[] errors, Bound noise) => (_values, _errors, _noise) = (values, errors, noise);

    public required Matrix<ComplexNumber<T>> Right { get; init; }

    public required Matrix<ComplexNumber<T>> Left { get; init; }

    /// <summary>1/|yᴴx| for each pair of vectors, up to about the largest double.</summary>
    public Bound[] ConditionNumbers => [.. Enumerable.Range(0, _values.Length)
        .Select(k => Size(Kernel.DotConjugate<ComplexNumber<T>>(Left.Column(k), Right.Column(k)).Magnitude))
        .Select(cosine => cosine >= 1 ? 1 : 1 / Bound.Max(cosine, Scalar<double>.SafeMinimum))];

    /// <summary>Solves a matrix that is 2^−<paramref name="exponent"/> times the one with the given eigenvalues.</summary>
    public static PairedVectors<T> Of<TEntry>(Matrix<TEntry> a, int exponent, Disc[] values, Watch watch)
        where TEntry : INumberBase<TEntry>
    {
        PackedEigensystem<TEntry> system = Routes<TEntry>.Eigensystem(new(a, EigenOptions.Watching(watch))).System;
        Dyadic[] computed = Array.ConvertAll(system.Values, z => DiscConversion.Point(z.ToComplex<T>(), exponent));
        int[] order = DiscConversion.Partners(Array.ConvertAll(values, disc => disc.Center), computed, watch);

        // The route's estimates take the Frobenius norm, which is about √n times the norm that counts.
        Bound Typical(TEntry error) => Size(EntryParts<T>.Of(error).Real).ScaleB(exponent) / Math.Sqrt(a.Rows);
        Bound[] errors = [.. order.Select((k, j) => Bound.Max(
            Typical(system.Errors[k]), (computed[k] - values[j].Center).Above.MinusDown(values[j].Radius)))];
        Matrix<ComplexNumber<T>> Unpacked(Matrix<TEntry> x) =>
            PackedVectors.Unpack(x, system.Values, order, z => z.ToComplex<T>());
        return new(values, errors, a.Rows == 0 ? Bound.Zero : Typical(PackedEigensystem<TEntry>.Perturbation(a.FrobeniusNorm())))
        {
            Right = Unpacked(system.Right),
            Left = Unpacked(system.Left),
        };
    }

    /// <summary>
    /// Whether each vector has the bits, apart from those of the repeated eigenvalues that seem defective. An error e in an
    /// eigenvalue comes with a change of e/gap in the vectors of its neighbours, and in its own.
    /// </summary>
    public bool AreAccurate(int bits, out int[][] defective)
    {
        int[][] groups = [.. Components.Of(_values.Length, (i, j) => _values[i].Gap(_values[j]).IsZero)];
        Bound[] errors = Array.ConvertAll(groups, copies => copies.Max(k => _errors[k]));

        // Rounding splits a Jordan block by at least √ε, and its vectors are then as nearly parallel.
        Bound[] conditions = ConditionNumbers;
        bool IsDefective(int[] copies) =>
            copies.Length > 1 && copies.Max(k => conditions[k]) > Bound.PowerOfTwo(Scalar<T>.Precision / 4);
        defective = [.. groups.Where(IsDefective)];

        double most = -bits;
        return Enumerable.Range(0, groups.Length).Where(g => !IsDefective(groups[g])).All(g =>
            Enumerable.Range(0, groups.Length).All(other => other == g || Log2Change(g, other) <= most));

        // The rounding errors reach across a Jordan block of order m as the m-th power of its own error over the gap.
        double Log2Change(int g, int other)
        {
            double gap = _values[groups[g][0]].Distance(_values[groups[other][0]]).Log2;
            double theirs = groups[other].Length == 1
                ? errors[other].Log2 - gap
                : Math.Max(_noise.Log2 - gap, groups[other].Length * (Bound.Min(errors[other], Splitting(other)).Log2 - gap));
            return Math.Max(errors[g].Log2 - gap, theirs);
        }

        // The m-th root of ε times the norm, which first-order estimates of a defective eigenvalue may pass by far.
        Bound Splitting(int g) => _noise.ScaleB(Scalar<T>.Precision - Scalar<T>.Precision / groups[g].Length);
    }

    /// <summary>
    /// Gives the copies of an eigenvalue the singular vectors of A − λI whose values are below 2^−<paramref name="bits"/> of the
    /// largest. Returns whether there is one for each copy.
    /// </summary>
    public bool TakeNullSpace(Matrix<ComplexNumber<T>> a, ComplexNumber<T> lambda, int[] copies, int bits, Watch watch)
    {
        int n = a.Rows;
        var svd = new Svd<ComplexNumber<T>>(a - lambda * Matrix.Identity<ComplexNumber<T>>(n), vectors: true, watch.Silent);
        T level = Scalar<T>.ScaleB(svd.Values[0].Real, -bits);
        int nullity = Math.Clamp(svd.Values.Count(value => value.Real <= level), 1, copies.Length);
        for (int k = 0; k < copies.Length; k++)
        {
            Take(svd.V.Column(n - 1 - k % nullity), Right, copies[k]);
            Take(svd.U.Column(n - 1 - k % nullity), Left, copies[k]);
        }

        return nullity == copies.Length;

        static void Take(Span<ComplexNumber<T>> vector, Matrix<ComplexNumber<T>> vectors, int column)
        {
            vector.CopyTo(vectors.Column(column));
            PackedVectors.Normalize(vectors[.., column..(column + 1)]);
        }
    }

    private static Bound Size(T x) => DiscConversion.Point<T>(x).Above;
}
