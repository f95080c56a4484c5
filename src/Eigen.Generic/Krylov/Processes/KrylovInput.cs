using System.Runtime.CompilerServices;

namespace Eigen.Generic;

/// <summary>The checks on what a Krylov process is given.</summary>
internal static class KrylovInput
{
    /// <summary>The products with A that <see cref="IsHermitian"/> takes.</summary>
    public const int HermitianProbes = 2;

    /// <summary>The products with A that <see cref="AdjointFactor"/> takes.</summary>
    public const int AdjointProbes = 3;

    public static void Operator<T>(
        ILinearOperator<T> a, string algorithm, [CallerArgumentExpression(nameof(a))] string? name = null)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(a, name);
        Scalar<T>.RequireField(algorithm);
        if (a.Rows != a.Columns)
        {
            throw new ArgumentException(
                $"{algorithm} needs a square matrix, but this has {a.Rows} rows and {a.Columns} columns.", name);
        }

        if (a is Matrix<T> dense)
        {
            Require.Finite(dense, name);
        }
    }

    /// <summary>
    /// The entries that are not zero. An operator that stores none gives them by its products with the unit vectors.
    /// </summary>
    public static SparseMatrix<T> Entries<T>(this ILinearOperator<T> a)
        where T : INumberBase<T>
    {
        return a as SparseMatrix<T> ?? (a as Matrix<T>)?.ToSparse()
            ?? SparseMatrix.FromTriplets(a.Rows, a.Columns, Enumerable.Range(0, a.Columns).SelectMany(Column));

        IEnumerable<(int, int, T)> Column(int j) =>
            Images(a, [[.. Enumerable.Range(0, a.Columns).Select(i => i == j ? T.One : T.Zero)]])[0]
            .Select((entry, i) => (i, j, entry)).Where(triplet => !T.IsZero(triplet.entry));
    }

    /// <summary>The operator itself if it is a dense matrix, and otherwise its <see cref="Entries"/>.</summary>
    public static Matrix<T> ToDense<T>(this ILinearOperator<T> a)
        where T : INumberBase<T> =>
        a as Matrix<T> ?? a.Entries().ToMatrix();

    /// <summary>Whether xᴴAy = (Ax)ᴴy for two vectors drawn at random.</summary>
    public static bool IsHermitian<T>(ILinearOperator<T> a)
        where T : INumberBase<T>
    {
        T[][] x = Probes<T>(a.Rows, HermitianProbes), ax = Images(a, x);
        return Agree(Kernel.DotConjugate<T>(x[0], ax[1]), Kernel.DotConjugate<T>(ax[0], x[1]), ax);
    }

    /// <summary>
    /// Finds the γ with SA = γAᵀS from vectors drawn at random, for a form S that the transpose-free algorithm can use.
    /// </summary>
    /// <returns>Whether there is one.</returns>
    public static bool AdjointFactor<T>(ILinearOperator<T> a, ILinearOperator<T>? form, out T gamma)
        where T : INumberBase<T>
    {
        T[][] x = Probes<T>(a.Rows, AdjointProbes), ax = Images(a, x), sx = Images(form, x), sax = Images(form, ax);
        (int I, int J)[] pairs = [(0, 1), (1, 2), (2, 0)];
        T Left((int I, int J) p) => Kernel.Dot<T>(x[p.I], sax[p.J]);
        T Right((int I, int J) p) => Kernel.Dot<T>(ax[p.I], sx[p.J]);
        bool Fits(T factor) => pairs.All(p => Agree(Left(p), factor * Right(p), sax));
        bool FormIsItsTransposeTimes(T sign) => Agree(Kernel.Dot<T>(x[0], sx[1]), sign * Kernel.Dot<T>(x[1], sx[0]), sx);

        (int I, int J) clearest =
            pairs.Aggregate((p, q) => Scalar<T>.Less(Scalar<T>.Abs1(Right(p)), Scalar<T>.Abs1(Right(q))) ? q : p);
        gamma = Fits(T.One) ? T.One : Fits(-T.One) || T.IsZero(Right(clearest)) ? -T.One : Left(clearest) / Right(clearest);

        // With γ ≠ 1, Sᵀv follows the left recurrence only if the form is symmetric or skew.
        return Fits(gamma) && (gamma == T.One || FormIsItsTransposeTimes(T.One) || FormIsItsTransposeTimes(-T.One));
    }

    /// <summary>
    /// The length that the product with a unit vector would have if nothing cancelled, which is at most ‖A‖. The product itself
    /// says nothing of ‖A‖ when it is only the rounding errors of zero. It is zero for an operator of the user's, whose products
    /// are counted.
    /// </summary>
    public static T NormNear<T>(ILinearOperator<T> a, KrylovSide side, ReadOnlySpan<T> v)
        where T : INumberBase<T>
    {
        if (a is not (Matrix<T> or SparseMatrix<T>))
        {
            return T.Zero;
        }

        T[] x = Probes<T>(v.Length, 1)[0], image = new T[v.Length];
        for (int i = 0; i < x.Length; i++)
        {
            x[i] *= v[i];
        }

        if (side == KrylovSide.Left)
        {
            a.ApplyTranspose(x, image);
        }
        else
        {
            a.Apply(x, image);
        }

        return Kernel.Norm<T>(x) is var length && !T.IsZero(length) && Kernel.Norm<T>(image) / length is var norm
            && T.IsFinite(norm) ? norm : T.Zero;
    }

    private static T[][] Probes<T>(int order, int count)
        where T : INumberBase<T>
    {
        var random = new Random(order);
        T[][] probes = [.. Enumerable.Range(0, count).Select(
            _ => Enumerable.Range(0, order).Select(_ => Scalar<T>.FromInt(RandomEntries.Numerator(random))).ToArray())];
        foreach (T[] x in Scalar<T>.IsExact ? [] : probes)
        {
            Kernel.Divide(x.AsSpan(), Scalar<T>.FromInt(RandomEntries.Denominator));
            Kernel.Divide(x.AsSpan(), Kernel.Norm<T>(x));
        }

        return probes;
    }

    private static T[][] Images<T>(ILinearOperator<T>? a, T[][] vectors)
        where T : INumberBase<T> => a is null ? vectors : Array.ConvertAll(vectors, x =>
        {
            var image = new T[x.Length];
            a.Apply(x, image);
            return Array.TrueForAll(image, T.IsFinite)
                ? image
                : throw new ArithmeticException($"A product with the operator holds NaN or is too large for {Scalar<T>.Name}.");
        });

    /// <summary>
    /// Whether two inner products, of unit vectors with some of the <paramref name="images"/>, are equal but for rounding.
    /// </summary>
    private static bool Agree<T>(T p, T q, T[][] images)
        where T : INumberBase<T> => Scalar<T>.IsExact
            ? p == q
            : images.Any(
                y => Scalar<T>.LessOrEqual(Scalar<T>.Abs1(p - q), KrylovTolerance<T>.Half * Kernel.Norm<T>(y) + Scalar<T>.Tiny));
}
