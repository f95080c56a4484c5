namespace Eigen.Generic;

/// <summary>Checks an eigensystem of a dense matrix, taking each column of its residual no more exactly than is needed.</summary>
/// <typeparam name="T">The type of the entries.</typeparam>
/// <typeparam name="TReal">The type of their real and imaginary parts.</typeparam>
/// <param name="a">The matrix, with its largest entry near 1.</param>
/// <param name="tail">What rounding took from each entry, if that is known.</param>
/// <param name="entryError">The relative error of the entries, after the tail is added.</param>
/// <param name="system">Its eigensystem.</param>
/// <param name="watch">Cancellation.</param>
internal sealed class ResidualCheck<T, TReal>(
    Matrix<T> a, Matrix<T>? tail, TReal entryError, PackedEigensystem<T> system, Watch watch)
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    /// <summary>At most one column in this many is taken in double-double. That many cost about as much as the solve.</summary>
    private const int SharpenedShare = 16;

    private readonly TReal _norm = EntryParts<TReal>.Of(a.FrobeniusNorm()).Real;
    private readonly Matrix<T>? _dual =
        ReferenceEquals(system.Left, system.Right) ? system.Right : DiagonalCheck<T, TReal>.Dual(system.Right, watch);

    /// <summary>The estimates from the whole residual, which may still lack the bits.</summary>
    public Estimate<TReal>[] FromResidual(int bits)
    {
        (Matrix<T> r, TReal[] noise) = LongResidual<T, TReal>.Of(a, tail, system.Values, system.Right, watch);
        Estimate<TReal>[] estimates = Check(r, noise);
        return Sharpened(estimates, r, noise, bits) ?? estimates;
    }

    /// <summary>
    /// The estimates from a bound on the length of each residual, or null if that leaves too many short of bits.
    /// </summary>
    public Estimate<TReal>[]? FromBound(TReal bound, int bits)
    {
        Estimate<TReal>[] bounded = Array.ConvertAll(system.Values, z => new Estimate<TReal>(z.ToComplex<TReal>(), bound));
        return Sharpened(bounded, new(a.Rows, a.Rows), Array.ConvertAll(bounded, _ => bound), bits + 1) is { } estimates
            && Array.TrueForAll(estimates, estimate => estimate.Has(bits)) ? estimates : null;
    }

    /// <summary>
    /// The few smallest eigenvalues of a large matrix in double often lack only a longer residual, which spares a longer solve.
    /// The result is null if there are none or too many.
    /// </summary>
    private Estimate<TReal>[]? Sharpened(Estimate<TReal>[] estimates, Matrix<T> r, TReal[] noise, int bits)
    {
        Range[] open = [.. PackedVectors.Columns(system.Values).Where(j => !estimates[j.Start].Has(bits))];
        return typeof(TReal) != typeof(double) || open.Length == 0 || open.Length > a.Rows / SharpenedShare ? null
            : Scalar<T>.IsComplex ? Sharpened<ComplexNumber<DoubleDouble>>(open, r, noise)
            : Sharpened<DoubleDouble>(open, r, noise);
    }

    private Estimate<TReal>[] Sharpened<TLong>(Range[] columns, Matrix<T> r, TReal[] noise)
        where TLong : INumberBase<TLong>
    {
        Matrix<TLong> whole = tail is null ? a.To<TLong>() : a.To<TLong>() + tail.To<TLong>();
        foreach (Range j in columns)
        {
            watch.Check();
            Matrix<TLong> x = system.Right[.., j].ToMatrix().To<TLong>(), product = whole * x;
            (T re, T im) = system.Values[j.Start];
            VectorRepair<TLong>.SubtractMultiple(new(Scalar<TLong>.From(re), Scalar<TLong>.From(im)), x.View, product.View);
            product.To<T>().View.CopyTo(r[.., j]);
            noise.AsSpan(j).Fill(Scalar<TReal>.FromInt(4) * Scalar<TReal>.Epsilon * Scalar<TReal>.Epsilon * _norm);
        }

        return Check(r, noise);
    }

    private Estimate<TReal>[] Check(Matrix<T> r, TReal[] noise) => DiagonalCheck<T, TReal>.Run(
        system.Values, r, Array.ConvertAll(noise, own => own + entryError * _norm), _dual,
        isHermitian: ReferenceEquals(_dual, system.Right), _norm, watch);
}
