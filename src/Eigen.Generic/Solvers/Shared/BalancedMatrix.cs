namespace Eigen.Generic;

/// <summary>
/// The working copy B = D⁻¹PᵀAPD·radix^−Lift that every route for a general matrix starts from, and the way back to A.
/// </summary>
/// <remarks>
/// The permutation P leaves some eigenvalues on the diagonal, where they are exact. The others are those of the central block.
/// A route may overwrite B.
/// </remarks>
internal readonly struct BalancedMatrix<T>
    where T : INumberBase<T>
{
    /// <summary>
    /// A scaling that spans 2ˢ can make an eigenvalue up to 2ˢ times as sensitive, whatever the precision. A span of up to this
    /// many bits is accepted without asking what it gained.
    /// </summary>
    private const int HarmlessBits = 17;

    private readonly Matrix<T> _a;
    private readonly Balancer<T> _balancer;

    /// <summary>Balances a new copy of A.</summary>
    public BalancedMatrix(Matrix<T> a, bool scale, Watch watch)
        : this(a, new Matrix<T>(a.Rows, a.Rows).View, scale, watch)
    {
    }

    /// <summary>
    /// Copies A to <paramref name="work"/> and permutes it there. If <paramref name="scale"/> is set, it scales and sorts it as
    /// well, unless that would do harm.
    /// </summary>
    public BalancedMatrix(Matrix<T> a, MatrixView<T> work, bool scale, Watch watch)
    {
        a.View.CopyTo(work);
        (_a, B, Lift, _balancer) = (a, work, Headroom.Lift(work), new(work, watch));
        if (!scale)
        {
            return;
        }

        // A full Hessenberg matrix has often come from a unitary reduction. A wide scaling that does not even halve its norm
        // leaves its eigenvalues worse conditioned (Watkins 2006), so such a scaling is taken back.
        T before = IsFullHessenberg(Centre) ? Kernel.FrobeniusNorm(Centre) : T.Zero;
        _balancer.Scale(work, watch);
        if (!T.IsZero(before) && Scalar<T>.Less(before, Scalar<T>.Two * Kernel.FrobeniusNorm(Centre))
            && SpanInBits(Low, High) > HarmlessBits)
        {
            this = new(a, work, scale: false, watch);
            return;
        }

        foreach (Range block in _balancer.Blocks)
        {
            if (Grading.IsGraded(work[block, block], Grade.Mild) && LargeRowsFirst(work[block, block]) is { } order)
            {
                _balancer.Gather(work, block.Start.Value, order);
            }
        }
    }

    /// <summary>The whole working copy.</summary>
    public MatrixView<T> B { get; }

    /// <summary>The eigenvalues of A are those of B times the radix to this power.</summary>
    public int Lift { get; }

    /// <summary>The first row and column of the central block.</summary>
    public int Low => _balancer.Low;

    /// <summary>The row and column after the central block.</summary>
    public int High => _balancer.High;

    /// <summary>The block whose eigenvalues are still to be found.</summary>
    public MatrixView<T> Centre => B[Low..High, Low..High];

    /// <summary>Whether D is other than the identity.</summary>
    public bool IsScaled => _balancer.IsScaled;

    /// <summary>The most bits that undoing D can cost a vector.</summary>
    public double ScalingBits => SpanInBits(0, _a.Rows);

    /// <summary>The eigenvalues outside the central block.</summary>
    public IEnumerable<ComplexPair<T>> IsolatedValues()
    {
        for (int k = 0; k < _a.Rows; k++)
        {
            if (IsIsolated(k))
            {
                yield return OriginalDiagonal(k);
            }
        }
    }

    /// <summary>Whether position k lies outside the central block.</summary>
    public bool IsIsolated(int k) => k < Low || k >= High;

    /// <summary>The entry of A that was moved to position k of the diagonal.</summary>
    public T OriginalDiagonal(int k) => _a[_balancer.Origin(k), _balancer.Origin(k)];

    /// <summary>D⁻¹PᵀEPD·radix^<paramref name="exponent"/>, for another matrix E of the same order.</summary>
    public Matrix<T> Similar(Matrix<T> e, int exponent)
    {
        Balancer<T> balancer = _balancer;
        return Matrix.Create(e.Rows, e.Rows, (i, j) =>
            Scalar<T>.ScaleB(e[balancer.Origin(i), balancer.Origin(j)], exponent + balancer.Exponent(j) - balancer.Exponent(i)));
    }

    /// <summary>x ← Px for each column, which is all that the vectors of an unscaled B need.</summary>
    public void Unpermute(MatrixView<T> vectors) => _balancer.Unpermute(vectors);

    /// <summary>
    /// Turns normalised eigenvectors of B into normalised eigenvectors of A: x ← PDx and y ← PD⁻¹y. D may span more than the
    /// type's range.
    /// </summary>
    public void Unbalance(ComplexPair<T>[] values, Matrix<T> right, Matrix<T> left)
    {
        Unbalance(values, right, sign: 1);
        Unbalance(values, left, sign: -1);
    }

    /// <summary>Whether A is Hessenberg with no zero on its second superdiagonal, which rules out banded matrices.</summary>
    private static bool IsFullHessenberg(MatrixView<T> a) =>
        a.Rows > 3 && Triangular.IsHessenberg(a) && Enumerable.Range(1, a.Rows - 3).All(i => !T.IsZero(a[i, i + 2]));

    /// <summary>
    /// The rows of a graded block by decreasing size. In that order the reduction to Hessenberg form and the QR iteration keep
    /// the small eigenvalues. It is null for a Hessenberg block, which needs no reduction, unless that block grows downwards and
    /// is not tridiagonal. A tridiagonal one does as well in either direction.
    /// </summary>
    private static int[]? LargeRowsFirst(MatrixView<T> b)
    {
        T[] sizes = [.. Enumerable.Range(0, b.Rows)
            .Select(k => Scaling.GeometricMean(Kernel.MaxAbs(b[.., k..(k + 1)]), Kernel.MaxAbs(b[k..(k + 1), ..])))];
        bool stays = Triangular.IsHessenberg(b)
            && (Scalar<T>.LessOrEqual(sizes[^1], sizes[0]) || Triangular.IsHessenberg(b.ToMatrix().Transpose().View));
        return stays ? null : Permutations.Sorting(b.Rows, (i, j) => Scalar<T>.Compare(sizes[j], sizes[i]));
    }

    private void Unbalance(ComplexPair<T>[] values, Matrix<T> vectors, int sign)
    {
        Balancer<T> balancer = _balancer;
        foreach (Range columns in IsScaled ? PackedVectors.Columns(values) : [])
        {
            Scaling.ApplyToRows(vectors[.., columns], i => sign * balancer.Exponent(i));
        }

        Unpermute(vectors);
        if (IsScaled || balancer.IsPermuted)
        {
            PackedVectors.Normalize(vectors.View, values);
        }
    }

    private double SpanInBits(int low, int high)
    {
        int[] exponents = [.. Enumerable.Range(low, high - low).Select(_balancer.Exponent)];
        return ((double)exponents.Max() - exponents.Min()) * Math.Log2(T.Radix);
    }
}
