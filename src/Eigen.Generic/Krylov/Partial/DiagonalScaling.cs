namespace Eigen.Generic;

/// <summary>
/// The diagonal scalings that prepare a block for iteration: Â = SD⁻¹ADS and B̂ = SBS, with x = DSx̂ and y = D⁻¹Sŷ.
/// </summary>
/// <remarks>
/// The similarity D brings A as near to normal as it can. It may span far more than the range of the type, and applies only if B
/// is diagonal. The congruence S, in powers of the radix, brings the diagonal of a Hermitian B near 1.
/// </remarks>
internal sealed class DiagonalScaling<T, TReal>
    where T : INumberBase<T>
    where TReal : INumber<TReal>
{
    private readonly Scaled<TReal>[]? _similarity;
    private readonly int[]? _congruence;

    public DiagonalScaling(SparseMatrix<T> a, SparseMatrix<T>? b, Watch watch)
    {
        (A, B) = (a, b);
        IsHermitian = WasHermitian = a.IsHermitian() && b?.IsHermitian() != false;
        if (!WasHermitian && b?.Triplets().All(e => e.Row == e.Column) != false)
        {
            (_similarity, SparseMatrix<T>? hermitian) = SparseBalancing<T, TReal>.Find(a, watch);
            (A, IsHermitian) = (hermitian ?? Apply(a), hermitian is not null && b?.IsHermitian() != false);
        }

        if (IsHermitian && b is not null)
        {
            int[] exponents = _congruence = Congruence(A, b);
            T Scale(int i, int j, T value) => Scalar<T>.ScaleB(value, exponents[i] + exponents[j]);
            (A, B) = (A.Map(Scale), b.Map(Scale));
        }
    }

    /// <summary>Â. If it is Hermitian but for rounding, it has been made exactly so.</summary>
    public SparseMatrix<T> A { get; }

    /// <summary>B̂.</summary>
    public SparseMatrix<T>? B { get; }

    public bool IsHermitian { get; }

    /// <summary>Whether A and B were Hermitian before any scaling.</summary>
    public bool WasHermitian { get; }

    public bool HasSimilarity => _similarity is not null;

    /// <summary>The scaling of A or of B in any type. In a wider one, it rounds only in that type's last place.</summary>
    public SparseMatrix<TEntry> Apply<TEntry>(SparseMatrix<TEntry> matrix)
        where TEntry : INumberBase<TEntry>
    {
        TEntry[]? mantissas = _similarity?.Select(d => Scalar<TEntry>.From(d.Mantissa)).ToArray();
        TEntry[]? inverses = mantissas?.Select(d => Scalar<TEntry>.DivideByReal(TEntry.One, d)).ToArray();
        return _similarity is null && _congruence is null ? matrix : matrix.Map((i, j, value) => Scalar<TEntry>.ScaleB(
            mantissas is null || i == j ? value : value * (mantissas[j] * inverses![i]), Exponent(j, 1) + Exponent(i, -1)));
    }

    /// <summary>
    /// x ← DSx, or D⁻¹Sx for a negative <paramref name="sign"/>. After a similarity the result is only a multiple of that.
    /// </summary>
    public void Restore(MatrixView<ComplexNumber<TReal>> x, int sign)
    {
        if (_similarity is null)
        {
            Scaling.Apply(_congruence is null ? x[.., ..0] : x, (i, _) => _congruence![i]);
            return;
        }

        Span<ComplexNumber<TReal>> column = x.Column(0);
        for (int i = 0; i < column.Length; i++)
        {
            column[i] *= sign > 0 ? _similarity[i].Mantissa : TReal.One / _similarity[i].Mantissa;
        }

        Scaling.ApplyToRows(x, i => Exponent(i, sign));
    }

    /// <summary>x ← a multiple of (DS)⁻¹x, near enough for a starting vector.</summary>
    public void Reduce(T[] x) => Scaling.ApplyToRows(new MatrixView<T>(x, 0, x.Length, 1, x.Length), i => -Exponent(i, 1));

    /// <summary>
    /// S, from the diagonal of B. A row without mass is scaled by its stiffness instead, as if it had a typical eigenvalue. A B
    /// that is plainly indefinite may have anything on its diagonal, so then all rows are scaled in that way.
    /// </summary>
    private static int[] Congruence(SparseMatrix<T> a, SparseMatrix<T> b)
    {
        bool isIndefinite = Enumerable.Range(0, b.Rows).Any(i => !Scalar<T>.Less(T.Zero, b[i, i]) && !b.ColumnsOf(i).IsEmpty);
        int typical = Scaling.Exponent(RowScales.Of<T, TReal>(a, b).Typical);
        return [.. Enumerable.Range(0, a.Rows).Select(i => !isIndefinite && !T.IsZero(b[i, i])
            ? -(Scaling.Exponent(b[i, i]) >> 1)
            : (typical - Scaling.Exponent(Kernel.MaxAbs(a.ValuesOf(i)))) >> 1)];
    }

    private int Exponent(int i, int sign) => sign * (_similarity?[i].Exponent ?? 0) + (_congruence?[i] ?? 0);
}
