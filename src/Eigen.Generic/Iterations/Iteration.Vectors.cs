namespace Eigen.Generic;

/// <summary>The textbook eigenvalue iterations, as lazy sequences of steps in any field, exact ones included.</summary>
/// <remarks>
/// They are for study, and do what the books say and no more. Vectors have length 1; in a type without square roots their
/// largest entry is 1, which changes no diagonal entry of the iterate and no error.
/// </remarks>
public static partial class Iteration
{
    /// <summary>v ← Av, which converges linearly to the eigenvalue of largest magnitude.</summary>
    public static Iteration<T> Power<T>(ILinearOperator<T> a, ReadOnlySpan<T> start)
        where T : INumberBase<T> =>
            Subspace("Power iteration", a, Start(a, start), (_, product, _) => (product, Polynomial<T>.Variable));

    /// <summary>v ← (A − μI)⁻¹v, which converges linearly to the eigenvalue nearest the shift μ.</summary>
    public static Iteration<T> Inverse<T>(Matrix<T> a, ReadOnlySpan<T> start, T shift)
        where T : INumberBase<T>
    {
        Matrix<T> v = Start(a, start);
        var lu =
            ShiftedLU(a, T.IsFinite(shift) ? shift : throw new ArgumentException("The shift must be finite.", nameof(shift)));
        return Subspace("Inverse iteration", a, v, (x, _, _) => (Direction(lu, x), Polynomial<T>.FromRoots(shift)));
    }

    /// <summary>
    /// Inverse iteration with the latest Rayleigh quotient as its shift: cubic if A is Hermitian, and otherwise quadratic.
    /// </summary>
    public static Iteration<T> RayleighQuotient<T>(Matrix<T> a, ReadOnlySpan<T> start)
        where T : INumberBase<T>
    {
        Matrix<T> v = Start(a, start), copy = a.Clone();
        return Subspace(
            "Rayleigh quotient iteration", a, v, (x, _, h) => (Direction(ShiftedLU(copy, h[0, 0]), x), Shifts.Rayleigh(h)));
    }

    /// <summary>Power iteration on several columns that are kept orthogonal. From the identity it is unshifted QR.</summary>
    /// <param name="a">The matrix.</param>
    /// <param name="start">One column for each eigenvalue sought. One that depends on those before it is replaced.</param>
    public static Iteration<T> Simultaneous<T>(ILinearOperator<T> a, Matrix<T> start)
        where T : INumberBase<T>
    {
        KrylovInput.Operator(a, "Simultaneous iteration");
        Require.Finite(start);
        return start.Rows == a.Rows && start.Columns >= 1 && start.Columns <= a.Rows
            ? Subspace("Simultaneous iteration", a, start.Clone(), (_, product, _) => (product, Polynomial<T>.Variable))
            : throw new ArgumentException(
                $"The start needs {a.Rows} rows and from 1 to {a.Rows} columns, but it is {start.Rows}×{start.Columns}.",
                nameof(start));
    }

    /// <summary>The iteration V ← next(V, AV, H), with the columns made orthogonal after each step.</summary>
    private static Iteration<T> Subspace<T>(
        string name, ILinearOperator<T> a, Matrix<T> start,
        Func<Matrix<T>, Matrix<T>, Matrix<T>, (Matrix<T>, Polynomial<T>)> next)
        where T : INumberBase<T>
    {
        a = Kept(a);
        return new(name, Steps);

        IEnumerable<IterationStep<T>> Steps(Tolerance<T> tolerance, Watch _)
        {
            T noise = a is Matrix<T> dense ? IterateMeasures.Noise(dense) : T.Zero;
            for ((Matrix<T> v, Polynomial<T>? shift) = (start, null); ;)
            {
                v = Orthogonal(v, null);
                Matrix<T> product = Product(a, v);
                Matrix<T> h = Matrix.Create(v.Columns, v.Columns, (i, j) =>
                    Kernel.DotConjugate<T>(v.Column(i), product.Column(j)) / Kernel.DotConjugate<T>(v.Column(i), v.Column(i)));

                T[] lengths = IterateMeasures.Lengths(v);
                T error = IterateMeasures.Lengths(product - v * h).Zip(lengths, Scalar<T>.DivideByReal).Aggregate(Scalar<T>.Max);
                for (int end = h.Rows; end > 0;)
                {
                    (int order, T coupling) = IterateMeasures.Trailing(h[..end, ..end], lengths, doubleShift: false);
                    (end, error) = (end - order, Scalar<T>.Max(error, coupling));
                }

                // The residual is a difference of two rounded products, so it stalls at a modest multiple of ε‖A‖.
                noise = Scalar<T>.Max(noise, IterateMeasures.Noise(product));
                bool converged = Scalar<T>.LessOrEqual(error, tolerance.Or(Scalar<T>.FromInt(16) * noise));
                yield return new(h.Clone, v.Clone(), h.Clone(), error, converged ? 0 : h.Rows) { Shift = shift };
                (v, shift) = next(v, product, h);
            }
        }
    }

    /// <summary>
    /// The Q of B = QR with a positive diagonal in R. A type without square roots gets columns that are only orthogonal, in the
    /// inner product with the given weights.
    /// </summary>
    private static Matrix<T> Orthogonal<T>(Matrix<T> b, T[]? weights)
        where T : INumberBase<T>
    {
        (Matrix<T> q, Matrix<T>? r) = Scalar<T>.IsExact ? (OrthogonalColumns.Of(b, weights), null) : Factors(b.QR());
        for (int j = 0; j < q.Columns && Scalar<T>.HasSqrt; j++)
        {
            Kernel.Scale(r is null ? T.One / Kernel.Norm<T>(q.Column(j)) : Scalar<T>.Phase(r[j, j]), q.Column(j));
        }

        return q;

        (Matrix<T>, Matrix<T>?) Factors(QR<T> qr) => (qr.Q[.., ..b.Columns].ToMatrix(), qr.R);
    }

    private static LU<T> ShiftedLU<T>(Matrix<T> a, T shift)
        where T : INumberBase<T>
    {
        Matrix<T> shifted = IterateMeasures.Finite(a - shift * Matrix.Identity<T>(a.Rows));
        Scaling.Normalize(shifted.View);
        return shifted.LU();
    }

    /// <summary>(A − μI)⁻¹v, or if μ is an eigenvalue, the direction to which that tends: a null vector.</summary>
    private static Matrix<T> Direction<T>(LU<T> lu, Matrix<T> v)
        where T : INumberBase<T>
    {
        int k = Array.FindIndex(lu.U.Diagonal(), pivot => Scalar<T>.LessOrEqual(Scalar<T>.Abs1(pivot), Scalar<T>.Tiny));
        if (k < 0)
        {
            return lu.Solve(v);
        }

        Matrix<T> x = Matrix.Create(v.Rows, 1, (i, _) => i < k ? -lu.U[i, k] : i == k ? T.One : T.Zero);
        Triangular.SolveUpper(lu.U[..k, ..k], x[..k, ..]);
        return x;
    }

    private static Matrix<T> Start<T>(ILinearOperator<T> a, ReadOnlySpan<T> start)
        where T : INumberBase<T>
    {
        KrylovInput.Operator(a, "The iteration");
        Require.StartingVector(start, a.Rows);
        return Matrix.FromColumns(start.ToArray());
    }

    /// <summary>A copy of a dense matrix, which the caller may change before the steps are taken.</summary>
    private static ILinearOperator<T> Kept<T>(ILinearOperator<T> a)
        where T : INumberBase<T> => a is Matrix<T> dense ? dense.Clone() : a;

    /// <summary>
    /// AV, checked for overflow. A dense matrix is known to be finite, so a NaN in its product comes from overflow. Any other
    /// operator may have produced the NaN itself, and the message says so.
    /// </summary>
    private static Matrix<T> Product<T>(ILinearOperator<T> a, Matrix<T> v)
        where T : INumberBase<T>
    {
        Matrix<T> product = Times(a.Apply, v);
        return a is not Matrix<T> && Array.FindIndex(product.AsSpan().ToArray(), T.IsNaN) is >= 0 and int i
            ? throw new NotFiniteNumberException($"The operator returned NaN in entry {i % product.Rows} of a product.")
            : IterateMeasures.Finite(product);
    }

    private static Matrix<T> Times<T>(Action<ReadOnlySpan<T>, Span<T>> apply, Matrix<T> x)
        where T : INumberBase<T>
    {
        var product = new Matrix<T>(x.Rows, x.Columns);
        for (int j = 0; j < x.Columns; j++)
        {
            apply(x.Column(j), product.Column(j));
        }

        return product;
    }
}
