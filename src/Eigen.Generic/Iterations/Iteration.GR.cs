namespace Eigen.Generic;

// The GR algorithms (Ziegler 2001, §6.1): factor ψ(H) = GR, and go on with G⁻¹HG.
public static partial class Iteration
{
    /// <summary>The QR algorithm, with a positive diagonal in R: <see cref="GR"/> with a unitary G.</summary>
    /// <inheritdoc cref="GR" path="/param"/>
    public static Iteration<T> QR<T>(Matrix<T> a, ShiftRule<T>? shifts = null)
        where T : INumberBase<T> => Similarities("The QR algorithm", a, shifts, (b, v) => Orthogonal(b, SquaredLengths(v)));

    /// <summary>
    /// The LR algorithm with exact pivoting: <see cref="GR"/> with a lower triangular G, whose rows are exchanged only where a
    /// pivot is zero. In a type that rounds, a small pivot costs digits.
    /// </summary>
    /// <inheritdoc cref="GR" path="/param"/>
    public static Iteration<T> LR<T>(Matrix<T> a, ShiftRule<T>? shifts = null)
        where T : INumberBase<T> => Similarities("The LR algorithm", a, shifts, (b, _) => PermutedLower(b));

    /// <summary>
    /// H ← G⁻¹HG, where ψ(H) = GR with R upper triangular. When the last one or two rows have split off, the steps go on with
    /// the rest, so the last H is triangular but for 2×2 blocks. A step takes O(n³) operations.
    /// </summary>
    /// <param name="a">The matrix, which is the first iterate.</param>
    /// <param name="decomposition">Gives an invertible G for the matrix ψ(H).</param>
    /// <param name="shifts">Chooses ψ. The default is <see cref="Shifts.None"/>.</param>
    public static Iteration<T> GR<T>(Matrix<T> a, Func<Matrix<T>, Matrix<T>> decomposition, ShiftRule<T>? shifts = null)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(decomposition);
        return Similarities("The GR algorithm", a, shifts, (b, _) =>
            decomposition(b) is { } g && g.Rows == b.Rows && g.Columns == b.Rows && !IterateMeasures.Finite(g).LU().IsSingular
                ? g
                : throw new ArgumentException(
                    $"The decomposition must give an invertible G of order {b.Rows}.", nameof(decomposition)));
    }

    internal static void RequireMatrix<T>(Matrix<T> a, string algorithm)
        where T : INumberBase<T>
    {
        KrylovInput.Operator(a, algorithm);
        if (a.Rows == 0)
        {
            throw new ArgumentException($"{algorithm} needs a matrix that is not empty.", nameof(a));
        }
    }

    /// <summary>A GR algorithm, whose factor G may depend on the basis as well as on ψ(H).</summary>
    private static Iteration<T> Similarities<T>(
        string name, Matrix<T> a, ShiftRule<T>? shifts, Func<Matrix<T>, Matrix<T>, Matrix<T>> factor)
        where T : INumberBase<T>
    {
        RequireMatrix(a, name);
        (a, shifts) = (a.Clone(), shifts ?? Shifts.None);

        // In floating point a small entry has small errors, and goes on falling below ε‖A‖. In fixed point it stops at the sum of
        // the rounding errors of a step, for which the factor 16 allows.
        T noise = Scalar<T>.FromInt(Scalar<T>.IsFixedPoint ? 16 : 1) * IterateMeasures.Noise(a);
        return new(name, (tolerance, _) => Steps(tolerance.Or(noise)));

        IEnumerable<IterationStep<T>> Steps(T tolerance)
        {
            (Matrix<T> h, Matrix<T> v, int m) = (a.Clone(), Matrix.Identity<T>(a.Rows), a.Rows);
            for (Polynomial<T>? shift = null; ;)
            {
                IterationStep<T> step = Deflate(h, v, m, shift, tolerance);
                yield return step;

                m = step.Remaining;
                Matrix<T> active = h[..m, ..m].ToMatrix(), basis = v[.., ..m].ToMatrix();
                shift = shifts.For(active.View);
                Matrix<T> g = factor(shift.Apply(x => active * x, Matrix.Identity<T>(m)), basis);
                IterateMeasures.Finite(active * g).View.CopyTo(h[..m, ..m]);
                g.Solve(h[..m, ..].ToMatrix()).View.CopyTo(h[..m, ..]);
                IterateMeasures.Finite(basis * g).View.CopyTo(v[.., ..m]);
            }
        }
    }

    /// <summary>Measures the leading block of order m, and splits off what has converged at its end.</summary>
    private static IterationStep<T> Deflate<T>(Matrix<T> h, Matrix<T> v, int m, Polynomial<T>? shift, T tolerance)
        where T : INumberBase<T>
    {
        T[] lengths = IterateMeasures.Lengths(v);
        (int order, T error) = IterateMeasures.Trailing(h[..m, ..m], lengths, shift?.Degree > 1);
        Matrix<T> block = h[(m - order)..m, (m - order)..m].ToMatrix();
        for (T next = error; m > 0 && Scalar<T>.LessOrEqual(next, tolerance);)
        {
            h[(m - order)..m, ..(m - order)].Fill(T.Zero);
            m -= order;
            (order, next) = m > 0 ? IterateMeasures.Trailing(h[..m, ..m], lengths, shift?.Degree > 1) : (0, next);
        }

        return new(h.Clone().Clone, v.Clone(), block, error, m) { Shift = shift };
    }

    /// <summary>
    /// The squared lengths of the orthogonal columns of V, which are the weights of the inner product in that basis. It is null
    /// for a type with square roots, where the columns have length 1.
    /// </summary>
    private static T[]? SquaredLengths<T>(Matrix<T> v)
        where T : INumberBase<T> =>
        Scalar<T>.HasSqrt
            ? null
            : [.. Enumerable.Range(0, v.Columns).Select(j => Kernel.DotConjugate<T>(v.Column(j), v.Column(j)))];

    /// <summary>
    /// The XᵀL of B = XᵀLR, where the pivot of each column is its first entry that is not zero. It overwrites B.
    /// </summary>
    private static Matrix<T> PermutedLower<T>(Matrix<T> b)
        where T : INumberBase<T>
    {
        List<int> free = [.. Enumerable.Range(0, b.Rows)];
        for (int k = 0; k < b.Columns; k++)
        {
            int pivot = free.FirstOrDefault(i => !T.IsZero(b[i, k]), free[0]);
            free.Remove(pivot);
            Kernel.Divide(b.Column(k), T.IsZero(b[pivot, k]) ? T.One : b[pivot, k]);
            b[pivot, k] = T.One;
            for (int j = k + 1; j < b.Columns; j++)
            {
                Kernel.Axpy<T>(-b[pivot, j], b.Column(k), b.Column(j));
            }
        }

        return b;
    }
}
