namespace Eigen.Generic;

/// <summary>
/// Ax = λBx for a Hermitian A and a positive semidefinite B. The finite eigenvalues are real, and their vectors have XᴴBX = I.
/// </summary>
/// <remarks>
/// With B = LLᴴ they are those of L⁻¹AL⁻ᴴ, and solving that errs by ε times the largest of them. If B is ill conditioned, that
/// swamps the others, and <see cref="RitzRefinement{T}"/> restores them from the vectors. If B is singular, it starts from the
/// vectors that static condensation finds, or else QZ. All of this works on the pair scaled so that the diagonal of B is near 1.
/// </remarks>
internal sealed class DefinitePair<T>
    where T : INumberBase<T>
{
    /// <summary>Condensation magnifies rounding errors by the size of A₂₂⁻¹A₂₁, which may cost up to this many bits.</summary>
    private const int MostGrowthBits = 5;

    /// <summary>Below this order, or without vectors, refinement gains too little over QR.</summary>
    private const int LeastRefinedOrder = 16;

    private readonly Matrix<T> _a, _b;
    private readonly SolverSettings _settings;

    /// <summary>Row and column i are divided by the radix to this power.</summary>
    private readonly int[] _ofRows;

    private DefinitePair(Matrix<T> a, Matrix<T> b, SolverSettings settings)
    {
        (_a, _b, _settings) = (a, b, settings);
        T heaviest = Kernel.MaxAbs<T>(b.Diagonal());
        _ofRows = Array.ConvertAll(b.Diagonal(), mass => Scaling.Exponent(T.IsZero(mass) ? heaviest : mass) >> 1);
    }

    private int Order => _a.Rows;

    /// <summary>The solution, or null if B is not semidefinite to working precision.</summary>
    /// <param name="a">A, which is Hermitian.</param>
    /// <param name="b">B, which is Hermitian.</param>
    /// <param name="vectors">Whether the vectors are wanted. They may be given in any case.</param>
    /// <param name="settings">The caller's options.</param>
    public static Solution? Solve(Matrix<T> a, Matrix<T> b, bool vectors, SolverSettings settings)
    {
        if (b.Diagonal().Any(mass => Scalar<T>.Less(mass, T.Zero)))
        {
            return null;
        }

        var pair = new DefinitePair<T>(a, b, settings);
        (Matrix<T> l, int[] exponents, int failed) = Cholesky<T>.TryEquilibrated(b, settings.Watch);
        if (failed > 0)
        {
            return pair.IsSemidefinite() ? pair.FromCondensed() ?? pair.FromQz() : null;
        }

        Scaling.Apply(l.View, (i, _) => exponents[i] - pair._ofRows[i]);
        return (IsClearlyDefinite(l) ? null : pair.FromQz()) ?? pair.FromCholesky(l, vectors);
    }

    /// <summary>
    /// Whether the least eigenvalue of LLᴴ is far above the rounding errors of the factorization, which are about √n·ε. The
    /// margin allows for the rounding of two exponents and a few bits more, and leaves the doubtful cases to the staircase.
    /// </summary>
    private static bool IsClearlyDefinite(Matrix<T> l)
    {
        var x = new Matrix<T>(l.Rows, 2);
        RandomEntries.Fill(x.AsSpan(), new Random(l.Rows));
        try
        {
            Triangular.SolveLower(l.View, x.View);
            T size = x.FrobeniusNorm();
            return T.IsFinite(size) && 2 * (Scaling.Exponent(size) + 2) * Math.Log2(T.Radix)
                < Math.Max(Scalar<T>.Precision / 2, Scalar<T>.Precision - 2 - Math.Log2(l.Rows + 1) / 2);
        }
        catch (OverflowException)
        {
            return false;
        }
    }

    /// <summary>Whether B is definite once each diagonal entry grows by its share of the rounding errors.</summary>
    private bool IsSemidefinite()
    {
        Matrix<T> raised = _b.Clone();
        T growth = Scalar<T>.FromInt(8 + 2L * Order) * Scalar<T>.Epsilon;
        for (int k = 0; k < Order; k++)
        {
            // A row of zeros has no bearing on the others.
            raised[k, k] += T.IsZero(Kernel.MaxAbs<T>(_b.Column(k))) ? T.One
                : growth * (Scalar<T>.IsFixedPoint ? T.One + _b[k, k] : _b[k, k]);
        }

        return Cholesky<T>.TryEquilibrated(raised, _settings.Watch).Failed == 0;
    }

    private Solution? FromCholesky(Matrix<T> l, bool vectors)
    {
        Watch watch = _settings.Watch;
        Matrix<T> c = _a.Clone();
        int[] down = Array.ConvertAll(_ofRows, e => -e);
        int exponent = Scaling.Normalize(c.View, down, down);
        Congruence.Apply(l.View, c.View, watch);
        Triangular.RequireFiniteSolution(c);
        (T[] values, Matrix<T> z) = Standard(c, exponent, vectors, watch);
        bool isSwamped = IsSwamped(values);
        if (!vectors && !isSwamped)
        {
            return new(values, z, 0, Order);
        }

        z = vectors ? z : Standard(c, exponent, vectors: true, watch.Silent).Vectors;
        Triangular.SolveUpper(l.Adjoint().View, z.View, watch);
        Triangular.RequireFiniteSolution(z);
        return isSwamped ? Refined(z, 0, Order) : new(values, Unscaled(z), 0, Order);
    }

    /// <summary>The eigensystem of C·radix^<paramref name="exponent"/>. A long type refines it from double if it can.</summary>
    private (T[] Values, Matrix<T> Vectors) Standard(Matrix<T> c, int exponent, bool vectors, Watch watch)
    {
        if (vectors && _settings.IsAutomatic && Kernel.IsLong<T>() && Order >= LeastRefinedOrder
            && NewtonRoute<T>.HermitianEigensystem(c.HermitianPart(), _settings with { Watch = watch }) is { } refined)
        {
            return (Array.ConvertAll(refined.Values, value => Scaling.Restore(value.X, exponent)), refined.Right);
        }

        return DenseHermitian.Overwrite(c.Clone(), exponent, vectors, _settings.MaxIterations, watch);
    }

    /// <summary>
    /// Static condensation: the unknowns with no mass follow from the others, as x₂ = −A₂₂⁻¹A₂₁x₁. Null if there are none, or if
    /// that would not be stable.
    /// </summary>
    private Solution? FromCondensed()
    {
        int[] light = [.. Enumerable.Range(0, Order).Where(k => T.IsZero(_b[k, k]))];
        int[] heavy = [.. Enumerable.Range(0, Order).Except(light)];
        Matrix<T> a = _a.Clone();
        Scaling.Normalize(a.View);
        Matrix<T> corner = Part(a, light, light), coupling = Part(a, light, heavy);
        int ofCorner = Scaling.Normalize(corner.View), ofCoupling = Scaling.Normalize(coupling.View);
        if (light.Length == 0 || !Conditioning.IsInvertible(corner.View, 2 * Scalar<T>.Precision / 3, _settings.Watch))
        {
            return null;
        }

        Matrix<T> w = new LU<T>(corner, _settings.Watch.Silent).Solve(coupling);
        if ((Scaling.Exponent(Kernel.MaxAbs(w.View)) + ofCoupling - ofCorner) * Math.Log2(T.Radix) > MostGrowthBits)
        {
            return null;
        }

        Scaling.Apply(w.View, ofCoupling - ofCorner);
        Matrix<T> condensed = (Part(a, heavy, heavy) - Part(a, heavy, light) * w).HermitianPart();
        if (Solve(condensed, Part(_b, heavy, heavy), vectors: true, _settings) is not { Infinite: 0 } rest
            || rest.NormalRank < heavy.Length)
        {
            return null;
        }

        PackedVectors.Normalize(rest.Vectors.View, [.. rest.Values]);
        Matrix<T> followers = w * rest.Vectors, x = new(Order, heavy.Length);
        for (int j = 0; j < x.Columns; j++)
        {
            for (int i = 0; i < Order; i++)
            {
                x[i < light.Length ? light[i] : heavy[i - light.Length], j] =
                    i < light.Length ? -followers[i, j] : rest.Vectors[i - light.Length, j];
            }
        }

        return Refined(Scaled(x), light.Length, Order);

        static Matrix<T> Part(Matrix<T> m, int[] rows, int[] columns) =>
            Matrix.Create(rows.Length, columns.Length, (i, j) => m[rows[i], columns[j]]);
    }

    private Solution? FromQz()
    {
        // Rounding can turn a repeated eigenvalue into a conjugate pair, whose two columns span the same space.
        PencilSolution<T> general = QzRoute<T>.Eigensystem([_a, -_b], _settings);
        return Refined(Scaled(general.Vectors!.Right), general.Infinite, general.NormalRank);
    }

    /// <summary>
    /// Whether errors of ε times the largest eigenvalue are more than a stable method would make in some other, by over a small
    /// multiple of the order.
    /// </summary>
    private bool IsSwamped(T[] values)
    {
        int[] exponents = [.. values.Where(value => !T.IsZero(value)).Select(Scalar<T>.ILogB)];
        int least = exponents.Length == values.Length ? exponents.DefaultIfEmpty().Min() : int.MinValue;
        return exponents.Length > 0
            && ((double)exponents.Max() - Math.Max(least, LeastRowExponent())) * Math.Log2(T.Radix) > Math.Log2(8 + 2 * Order);
    }

    /// <summary>
    /// The size of the least eigenvalue that the entries can be expected to determine to full precision: the least, over the
    /// rows, of the largest stiffness over the heavier of the two masses that it joins.
    /// </summary>
    private int LeastRowExponent() => Enumerable.Range(0, Order).Select(j =>
    {
        int? largest = null;
        for (int i = 0; i < Order; i++)
        {
            largest = T.IsZero(_a[i, j]) ? largest
                : Math.Max(largest ?? int.MinValue, Scalar<T>.ILogB(_a[i, j]) - 2 * Math.Max(_ofRows[i], _ofRows[j]));
        }

        return largest;
    }).Min() ?? 0;

    private Solution? Refined(Matrix<T> x, int infinite, int normalRank)
    {
        // A is scaled so that its small rows come near 1, as far as the range allows. In fixed point that keeps their digits.
        Matrix<T> a = _a.Clone(), b = _b.Clone();
        Scaling.Apply(b.View, (i, j) => -_ofRows[i] - _ofRows[j]);
        int top = Scaling.Normalize(a.Clone().View, (i, j) => -_ofRows[i] - _ofRows[j]);
        int exponent = Math.Clamp(LeastRowExponent(), top - Scalar<T>.Traits.MaxExponent / 2, top);
        Scaling.Apply(a.View, (i, j) => -_ofRows[i] - _ofRows[j] - exponent);
        return new RitzRefinement<T>(a, b, _settings.Watch.Silent).Run(ref x) is { } values
            ? new(Array.ConvertAll(values, value => Scaling.Restore(value, exponent)), Unscaled(x), infinite, normalRank)
            : null;
    }

    private Matrix<T> Scaled(Matrix<T> x)
    {
        for (int k = 0; k < x.Columns; k++)
        {
            Scaling.ApplyToRows(x[.., k..(k + 1)], i => _ofRows[i]);
        }

        return x;
    }

    private Matrix<T> Unscaled(Matrix<T> x)
    {
        int[] down = Array.ConvertAll(_ofRows, e => -e);
        for (int k = 0; k < x.Columns; k++)
        {
            MatrixView<T> column = x[.., k..(k + 1)];
            int own = Scaling.Normalize(column, down, [0]);
            PackedVectors.FixPhase(column);
            Scaling.Restore(column, own);
        }

        return x;
    }

    /// <param name="Values">The finite eigenvalues, in increasing order.</param>
    /// <param name="Vectors">Their vectors, or a matrix with no rows.</param>
    /// <param name="Infinite">The number of infinite eigenvalues.</param>
    /// <param name="NormalRank">The order, less the dimension of the null space that A and B share.</param>
    public sealed record Solution(T[] Values, Matrix<T> Vectors, int Infinite, int NormalRank);
}
