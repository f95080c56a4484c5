namespace Eigen.Generic;

/// <summary>The errors of computed eigenvalues, from the residual of their eigenvectors.</summary>
/// <remarks>
/// With R = AX − XΛ and Yᴴ = X⁻¹, the matrix A is similar to Λ + F for F = YᴴR. So Fⱼⱼ is the error of λⱼ to first order, and is
/// kept as its correction. What remains is of second order, and <see cref="Clusters{T}"/> bounds it. A cluster is corrected by
/// its whole block of F. For a pencil, R = AX − BXΛ and Yᴴ = (BX)⁻¹.
/// </remarks>
/// <typeparam name="T">The type of the entries.</typeparam>
/// <typeparam name="TReal">The type of their real and imaginary parts.</typeparam>
internal sealed class DiagonalCheck<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    /// <summary>A value is taken for simple if its first-order error is this many times less than its gap.</summary>
    private const int Separation = 64;

    /// <summary>
    /// A cluster that is this many times smaller than its mean is taken for one value, of which the mean is best.
    /// </summary>
    private const int Tightness = 1024;

    private readonly ComplexPair<T>[] _packed;
    private readonly ComplexNumber<TReal>[] _values;
    private readonly Matrix<T> _r, _y;
    private readonly TReal[] _noise, _conditions, _residuals;
    private readonly TReal _inverseError;
    private readonly bool _isHermitian;

    private DiagonalCheck(ComplexPair<T>[] values, Matrix<T> r, TReal[] noise, Matrix<T> y, bool isHermitian)
    {
        (_packed, _r, _noise, _y, _isHermitian) = (values, r, noise, y, isHermitian);
        _values = Array.ConvertAll(values, z => z.ToComplex<TReal>());
        (_conditions, _residuals) = (new TReal[values.Length], new TReal[values.Length]);
        foreach (Range j in PackedVectors.Columns(values))
        {
            _conditions.AsSpan(j).Fill(Real(PackedVectors.Length(y[.., j])) / Width(j.Start.Value));
            _residuals.AsSpan(j).Fill(Real(PackedVectors.Length(r[.., j])) + noise[j.Start]);
        }

        // The relative error that a few roundings in each entry of X make in its inverse.
        _inverseError = Scalar<TReal>.FromInt(4) * Scalar<TReal>.Epsilon * Kernel.Norm<TReal>(_conditions);
    }

    /// <summary>An estimate for each value, in the same order.</summary>
    /// <param name="values">Λ.</param>
    /// <param name="r">R, in the layout of <see cref="PackedVectors"/>.</param>
    /// <param name="noise">For each column, the length of the error in R.</param>
    /// <param name="y">Y, as <see cref="Dual"/> gives it; or null if there is none, and so nothing is known.</param>
    /// <param name="isHermitian">Whether A is, so that errors do not add up along a cluster.</param>
    /// <param name="norm">A bound on the size of every eigenvalue.</param>
    /// <param name="watch">Cancellation.</param>
    public static Estimate<TReal>[] Run(
        ComplexPair<T>[] values, Matrix<T> r, TReal[] noise, Matrix<T>? y, bool isHermitian, TReal norm, Watch watch)
    {
        Estimate<TReal>[] estimates = Array.ConvertAll(values, z => new Estimate<TReal>(z.ToComplex<TReal>(), norm + norm));
        if (y is not null)
        {
            new DiagonalCheck<T, TReal>(values, r, noise, y, isHermitian).Improve(estimates, watch);
        }

        return estimates;
    }

    /// <summary>X⁻ᴴ, or null if X is singular in this precision.</summary>
    public static Matrix<T>? Dual(Matrix<T> x, Watch watch)
    {
        try
        {
            var factors = new LU<T>(x.Adjoint(), watch.Silent);
            Matrix<T>? y = factors.IsSingular ? null : factors.Inverse();
            return y is not null && Scalar<T>.IsModerate(Scalar<T>.Max(T.One, Kernel.MaxAbs(y.View))) ? y : null;
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    private static TReal Real(T x) => EntryParts<TReal>.Of(x).Real;

    private void Improve(Estimate<TReal>[] estimates, Watch watch)
    {
        TReal[] weights = [.. _conditions.Zip(_residuals, (condition, residual) => condition * residual)];
        foreach ((int[] members, TReal pull) in new Clusters<TReal>(_values, weights, watch).Groups)
        {
            watch.Check();

            // The other values change the block by its size times pull/(1 − pull), which is at most twice the pull.
            TReal Length(TReal[] x) => Kernel.Norm<TReal>(Array.ConvertAll(members, j => x[j]));
            TReal doubt = Length(_conditions) * (Length(_noise) + Length(_residuals) * (pull + pull + _inverseError));
            Estimate<TReal>[] found = members is [int only] ? [Corrected(only, doubt)] : OfCluster(members, doubt);
            foreach ((int j, Estimate<TReal> estimate) in members.Zip(found))
            {
                Offer(j, estimate);
            }

            foreach (int j in members.Length > 1 ? Bystanders(members, weights) : [])
            {
                Offer(j, Corrected(j, weights[j]));
            }
        }

        for (int j = 0; j < estimates.Length; j++)
        {
            estimates[j] = PackedVectors.Width(_packed[j]) == 0 ? estimates[j - 1].Conjugate : estimates[j];
        }

        void Offer(int j, Estimate<TReal> estimate) =>
            estimates[j] = estimate.Radius < estimates[j].Radius ? estimate : estimates[j];
    }

    /// <summary>
    /// The members for which first-order theory holds, and which a hopeless cluster has merely swallowed. They stand well apart,
    /// and outside the box about the other members: the true values of a ring that rounding made may lie anywhere inside it.
    /// </summary>
    private IEnumerable<int> Bystanders(int[] members, TReal[] weights)
    {
        ILookup<bool, int> simple = members.ToLookup(j => IsSimple(j, weights[j]));
        ComplexNumber<TReal>[] ring = [.. simple[false].Select(j => _values[j])];
        if (ring.Length == 0)
        {
            return [];
        }

        ComplexNumber<TReal> low = new(ring.Min(z => z.Real)!, ring.Min(z => z.Imaginary)!),
            high = new(ring.Max(z => z.Real)!, ring.Max(z => z.Imaginary)!);
        TReal margin = Estimate<TReal>.Gap(low, high) / Scalar<TReal>.Two;
        return simple[true].Where(j => _values[j] is var (x, y)
            && (x < low.Real - margin || x > high.Real + margin || y < low.Imaginary - margin || y > high.Imaginary + margin));
    }

    private bool IsSimple(int j, TReal weight) => Enumerable.Range(0, _values.Length)
        .All(i => i == j || Estimate<TReal>.Gap(_values[i], _values[j]) > Scalar<TReal>.FromInt(Separation) * weight);

    private Estimate<TReal> Corrected(int j, TReal radius)
    {
        int width = PackedVectors.Width(_packed[j]);
        return width == 0
            ? Corrected(j - 1, radius).Conjugate
            : new(_values[j], PackedVectors.Inner(_y[.., j..(j + width)], _r[.., j..(j + width)]).ToComplex<TReal>() / Width(j),
                radius);
    }

    /// <summary>The eigenvalues of a cluster are those of its block M of Λ + F, which is known to within the doubt.</summary>
    private Estimate<TReal>[] OfCluster(int[] members, TReal doubt)
    {
        Matrix<ComplexNumber<TReal>> m = BlockOfF(members);
        ComplexNumber<TReal> origin = _values[members[0]];
        ComplexNumber<TReal>[] corrections = m.Diagonal(), offsets = [.. members.Select((j, k) => _values[j] - origin + m[k, k])];
        for (int k = 0; k < members.Length; k++)
        {
            m[k, k] = ComplexNumber<TReal>.Zero;
        }

        TReal radius = m.FrobeniusNorm().Real + doubt;
        if (_isHermitian)
        {
            return [.. members.Select((j, k) => new Estimate<TReal>(_values[j], corrections[k], radius))];
        }

        ComplexNumber<TReal> mean = offsets.Aggregate((x, y) => x + y) / Scalar<TReal>.FromInt(members.Length);
        radius += offsets.Select(z => (z - mean).Magnitude).Aggregate(TReal.Max);
        var whole = new Estimate<TReal>(origin, mean, radius);
        return radius * Scalar<TReal>.FromInt(Tightness) < (origin + mean).Magnitude
            ? Array.ConvertAll(members, _ => whole)
            : Array.ConvertAll(members, j => new Estimate<TReal>(_values[j], whole.DistanceFrom(_values[j]) + radius));
    }

    private Matrix<ComplexNumber<TReal>> BlockOfF(int[] members)
    {
        Matrix<ComplexNumber<TReal>> Columns(Matrix<T> packed) =>
            PackedVectors.Unpack(packed, _packed, members, z => z.ToComplex<TReal>());
        Matrix<ComplexNumber<TReal>> y = Columns(_y), block = new(members.Length, members.Length);
        for (int k = 0; k < members.Length; k++)
        {
            Kernel.Scale<ComplexNumber<TReal>>(TReal.One / Width(members[k]), y.Column(k));
        }

        Kernel.Gemm(
            ComplexNumber<TReal>.One, y.View, Op.Adjoint, Columns(_r).View, Op.None, ComplexNumber<TReal>.Zero, block.View);
        return block;
    }

    /// <summary>
    /// If the real columns p and q are dual to u and v, then (p + iq)/2 is dual to u + iv. This is that divisor.
    /// </summary>
    private TReal Width(int j) => T.IsZero(_packed[j].Y) ? TReal.One : Scalar<TReal>.Two;
}
