namespace Eigen.Generic;

/// <summary>
/// A tridiagonal A = DSD⁻¹ with S real and symmetric and D diagonal. The eigenvalues of S are perfectly conditioned, however
/// far from normal A is.
/// </summary>
internal sealed class Symmetrized<T>
    where T : INumberBase<T>
{
    private readonly Tridiagonal<T> _a;
    private readonly T[] _diagonal, _means;
    private readonly Scaled<T>[] _trueMeans;
    private readonly int _exponent;

    private Symmetrized(Tridiagonal<T> a)
    {
        (_a, _diagonal) = (a, a.Diagonal.ToArray());
        _trueMeans = [.. Enumerable.Range(0, a.Lower.Length)
            .Select(i => (Scaled<T>.Of(a.Lower[i]) * Scaled<T>.Of(a.Upper[i])).Sqrt())];

        // S is kept with its largest entry just below 1.
        IEnumerable<Scaled<T>> nonzeros = _trueMeans.Concat(_diagonal.Select(x => Scaled<T>.Of(x))).Where(x => !x.IsZero);
        _exponent = 1 + nonzeros.DefaultIfEmpty().Max(x => x.Exponent);
        _means = Array.ConvertAll(_trueMeans, mean => mean.ScaleB(-_exponent).Value);
        Kernel.ScaleB<T>(_diagonal, -_exponent);
    }

    /// <summary>Null unless the diagonal is real, and opposite entries have a positive product or are both zero.</summary>
    public static Symmetrized<T>? Of(Tridiagonal<T>? a)
    {
        for (int i = 0; a is not null && i < a.Rows; i++)
        {
            if (!T.IsZero(Scalar<T>.ImaginaryPart(a.Diagonal[i]))
                || (i > 0 && !SymmetrizedDense.Match(a.Lower[i - 1], a.Upper[i - 1])))
            {
                return null;
            }
        }

        return a is null ? null : new(a);
    }

    /// <summary>The eigenvalues, in O(n²) time and O(n) memory.</summary>
    public ComplexPair<T>[] Values(int? maxIterations, Watch watch) =>
        [.. SymmetricTridiagonal.Solve(_diagonal, _means, _exponent, vectors: false, maxIterations, watch).Values];

    /// <summary>The eigensystem: for an eigenvector z of S, the right vector is Dz and the left is D⁻ᴴz.</summary>
    public PackedEigensystem<T> Eigensystem(int? maxIterations, Watch watch)
    {
        int n = _a.Rows;
        (T[] values, Matrix<T> right) = SymmetricTridiagonal.Solve(_diagonal, _means, 0, vectors: true, maxIterations, watch);
        var left = new Matrix<T>(n, n);

        // The entries of D can span far more than the range of the type.
        var d = new Scaled<T>[n];
        for (int i = 0; i < n; i++)
        {
            d[i] = i == 0 || T.IsZero(_a.Lower[i - 1])
                ? Scaled<T>.Of(T.One)
                : d[i - 1] * Scaled<T>.Of(_a.Lower[i - 1]) / _trueMeans[i - 1];
        }

        Matrix<T> entries = Matrix.FromColumns<T>([.. _a.Lower, .. _a.Diagonal, .. _a.Upper]);
        int exponent = Scaling.Normalize(entries.View);
        var scaled =
            new Tridiagonal<T>(entries.Column(0)[..(n - 1)], entries.Column(0).Slice(n - 1, n), entries.Column(0)[(2 * n - 1)..]);
        T tolerance = VectorRepair<T>.Tolerance(n, Kernel.MaxAbs(entries.View));
        bool[] strayed = new bool[n];
        Threads.For(n, 256L * n * n * Kernel.Cost<T>(), k =>
        {
            watch.Check();
            MatrixView<T> x = right[.., k..(k + 1)], y = left[.., k..(k + 1)];
            T[] z = x.Column(0).ToArray();
            Expand(Array.ConvertAll(z, Scaled<T>.Of), d, x, y);

            // The small entries of z have only absolute accuracy, which D may magnify. A twisted factorization gets them right.
            if (!Fits(scaled, Scalar<T>.ScaleB(values[k], _exponent - exponent), x.Column(0), y.Column(0), tolerance))
            {
                Scaled<T>[] twisted = TwistedVector(values[k], z);
                strayed[k] = !IsNear(twisted, z);
                Expand(twisted, d, x, y);
            }
        });

        ComplexPair<T>[] points = [.. values];
        ComplexPair<T>.Restore(points, _exponent);
        bool isBasis = !strayed.Contains(true);
        return new(points, right, left, PackedEigensystem<T>.UniformErrors(points), isBasis);
    }

    /// <summary>
    /// Whether a vector is within 30° of the unit vector z. If not, it may be that of a neighbour in a cluster.
    /// </summary>
    private static bool IsNear(Scaled<T>[] twisted, T[] z)
    {
        Matrix<T> x = Matrix.FromColumns(Array.ConvertAll(twisted, entry => entry.Mantissa));
        Scaling.ApplyToRows(x.View, i => twisted[i].Exponent);
        T cosine = Kernel.Dot<T>(x.Column(0), z) / Kernel.Norm<T>(x.Column(0));
        return Scalar<T>.Less(Scalar<T>.FromInt(3), Scalar<T>.FromInt(4) * cosine * cosine);
    }

    private static void Expand(Scaled<T>[] z, Scaled<T>[] d, MatrixView<T> x, MatrixView<T> y)
    {
        Write([.. z.Zip(d, (entry, scale) => entry * scale)], x);
        Write([.. z.Zip(d, (entry, scale) => entry / scale with { Mantissa = Scalar<T>.Conjugate(scale.Mantissa) })], y);

        static void Write(Scaled<T>[] entries, MatrixView<T> vector)
        {
            Array.ConvertAll(entries, entry => entry.Mantissa).CopyTo(vector.Column(0));
            Scaling.ApplyToRows(vector, i => entries[i].Exponent);
            PackedVectors.Normalize(vector);
        }
    }

    private static bool Fits(Tridiagonal<T> a, T lambda, Span<T> x, Span<T> y, T tolerance)
    {
        T[] right = new T[x.Length], left = new T[x.Length], conjugate = [.. y];
        Kernel.Conjugate<T>(conjugate);
        a.Apply(x, right);
        a.ApplyTranspose(conjugate, left);
        Kernel.Axpy<T>(-lambda, x, right);
        Kernel.Axpy<T>(-lambda, conjugate, left);
        return Scalar<T>.LessOrEqual(Scalar<T>.Max(Kernel.Norm<T>(right), Kernel.Norm<T>(left)), tolerance);
    }

    /// <summary>
    /// Eliminates in S − λI from both ends, and meets in the row where the last pivot is least (Parlett and Dhillon 1997). Every
    /// other row of (S − λI)z = 0 then holds to the rounding of its own terms. The row is one where the <paramref name="rough"/>
    /// vector is large, which tells apart the vectors of blocks that share an eigenvalue.
    /// </summary>
    private Scaled<T>[] TwistedVector(T lambda, T[] rough)
    {
        int n = _diagonal.Length;
        T[] shifted = Array.ConvertAll(_diagonal, x => x - lambda), down = new T[n], up = new T[n];
        Scaled<T> Mean(int i) => _trueMeans[i].ScaleB(-_exponent);
        for (int i = 0, j = n - 1; i < n; i++, j--)
        {
            down[i] = Pivot(shifted[i] - (i == 0 ? T.Zero : (Mean(i - 1) * Mean(i - 1) / Scaled<T>.Of(down[i - 1])).Value));
            up[j] = Pivot(shifted[j] - (i == 0 ? T.Zero : (Mean(j) * Mean(j) / Scaled<T>.Of(up[j + 1])).Value));
        }

        T[] last = [.. Enumerable.Range(0, n).Select(i => Scalar<T>.Abs1(down[i] + up[i] - shifted[i]))];
        T large = Kernel.MaxAbs<T>(rough) / Scalar<T>.FromInt(4);
        int twist = Enumerable.Range(0, n).Where(i => Scalar<T>.LessOrEqual(large, Scalar<T>.Abs1(rough[i])))
            .Aggregate((best, i) => Scalar<T>.Less(last[i], last[best]) ? i : best);
        var z = new Scaled<T>[n];
        z[twist] = Scaled<T>.Of(T.One);
        for (int i = twist - 1; i >= 0; i--)
        {
            z[i] = z[i + 1] * Mean(i) / Scaled<T>.Of(-down[i]);
        }

        for (int i = twist + 1; i < n; i++)
        {
            z[i] = z[i - 1] * Mean(i - 1) / Scaled<T>.Of(-up[i]);
        }

        return z;

        static T Pivot(T x) => Scalar<T>.Less(Scalar<T>.Abs1(x), Scalar<T>.Epsilon) ? Scalar<T>.Epsilon : x;
    }
}
