namespace Eigen.Generic;

/// <summary>
/// Turns rough eigenvectors X of a Hermitian pair into accurate ones, by making XᴴBX = I and then XᴴAX diagonal.
/// </summary>
/// <remarks>
/// Both products are formed from A and B themselves, so entry [i, j] errs only by ε|xᵢ|ᵀ|A||xⱼ|, however large the other vectors
/// are. Jacobi's rotations keep errors of that kind where they are (Demmel and Veselić 1992), so each eigenvalue ends as accurate
/// as the entries make it.
/// </remarks>
internal readonly struct RitzRefinement<T>(Matrix<T> a, Matrix<T> b, Watch watch)
    where T : INumberBase<T>
{
    /// <summary>A round gains about as many digits as the type has, so these span a greater range than any sound input.</summary>
    private const int MostRounds = 12;

    /// <summary>Jacobi's method converges quadratically, and needs some ten sweeps even from a full matrix.</summary>
    private const int MostSweeps = 60;

    private readonly T _rootOfEpsilon = Scalar<T>.Sqrt(Scalar<T>.Epsilon);

    /// <summary>The eigenvalues in increasing order, with X to match; or null if B is not definite on the span of X.</summary>
    public T[]? Run(ref Matrix<T> x)
    {
        Matrix<T> moduli = a.Map(Scalar<T>.Abs1);
        T[] values = [];
        for (int round = 0; round < MostRounds; round++)
        {
            if (Orthonormalized(x, moduli) is not { } basis)
            {
                return null;
            }

            x = basis;
            Matrix<T> c = Projected(a, x);
            T[] noise = Array.ConvertAll(Sizes(moduli, x), Scalar<T>.Sqrt);
            bool wasNear = IsBelow(c, noise, _rootOfEpsilon);
            Diagonalize(c, x, noise);
            values = Array.ConvertAll(c.Diagonal(), Scalar<T>.RealPart);
            if (wasNear)
            {
                break;
            }
        }

        int[] order = Permutations.Sorting(values.Length, (i, j) => Scalar<T>.Compare(values[i], values[j]));
        Permutations.GatherColumns(x.View, order);
        return Array.ConvertAll(order, k => values[k]);
    }

    /// <summary>XᴴMX, made exactly Hermitian.</summary>
    private static Matrix<T> Projected(Matrix<T> m, Matrix<T> x)
    {
        var c = new Matrix<T>(x.Columns, x.Columns);
        Kernel.Gemm(T.One, x.View, Op.Adjoint, (m * x).View, Op.None, T.Zero, c.View);
        for (int j = 0; j < c.Columns; j++)
        {
            c[j, j] = Scalar<T>.RealPart(c[j, j]);
            for (int i = 0; i < j; i++)
            {
                c[i, j] = Scalar<T>.Conjugate(c[j, i]);
            }
        }

        return c;
    }

    /// <summary>|x|ᵀ|A||x| for each column.</summary>
    private static T[] Sizes(Matrix<T> moduli, Matrix<T> x)
    {
        Matrix<T> sizes = x.Map(Scalar<T>.Abs1), products = moduli * sizes;
        return [.. Enumerable.Range(0, x.Columns).Select(k => Kernel.Dot<T>(sizes.Column(k), products.Column(k)))];
    }

    private static bool IsBelow(Matrix<T> c, T[] noise, T tolerance) => Enumerable.Range(0, c.Columns).All(j =>
        Enumerable.Range(0, j).All(i => Scalar<T>.LessOrEqual(Scalar<T>.Abs1(c[i, j]), tolerance * noise[i] * noise[j])));

    /// <summary>
    /// Gram-Schmidt in the inner product of B, by Cholesky's factorization. The vectors on which A is small go first, so that the
    /// others do not disturb them.
    /// </summary>
    private Matrix<T>? Orthonormalized(Matrix<T> x, Matrix<T> moduli)
    {
        Matrix<T> gram = Projected(b, x);
        int[] sizes = [.. Sizes(moduli, x).Select(
            (size, k) => T.IsZero(size) ? int.MinValue : Scalar<T>.ILogB(size) - Scaling.Exponent(gram[k, k]))];
        int[] order = Permutations.Sorting(sizes.Length, (i, j) => sizes[i].CompareTo(sizes[j]));
        (Matrix<T> l, int[] exponents, int failed) =
            Cholesky<T>.TryEquilibrated(Matrix.Create(order.Length, order.Length, (i, j) => gram[order[i], order[j]]), watch);
        if (failed > 0)
        {
            return null;
        }

        Matrix<T> rows = Matrix.Create(
            x.Columns, x.Rows, (k, i) => Scalar<T>.ScaleB(Scalar<T>.Conjugate(x[i, order[k]]), -exponents[k]));
        Triangular.SolveLower(l.View, rows.View, watch: watch);
        return rows.Adjoint();
    }

    /// <summary>
    /// Rotates each pair of vectors that is coupled strongly. The angles of the others are so small that their squares are
    /// negligible, and they are applied together, as one matrix product.
    /// </summary>
    private void Diagonalize(Matrix<T> c, Matrix<T> x, T[] noise)
    {
        int n = c.Rows;
        T slight = _rootOfEpsilon / Scalar<T>.Sqrt(Scalar<T>.FromInt(n + 1));
        var angles = new Matrix<T>(n, n);
        bool rotated = true;
        for (int sweep = 0; rotated && sweep < MostSweeps; sweep++)
        {
            rotated = false;
            angles.View.Fill(T.Zero);
            for (int j = 1; j < n; j++)
            {
                watch.Check();
                for (int i = 0; i < j; i++)
                {
                    T size = Scalar<T>.Abs1(c[i, j]), gap = Scalar<T>.RealPart(c[j, j] - c[i, i]);
                    if (Scalar<T>.LessOrEqual(size, Scalar<T>.Epsilon * noise[i] * noise[j] + Scalar<T>.Tiny))
                    {
                        continue;
                    }

                    if (Scalar<T>.Less(size, slight * Scalar<T>.Abs1(gap)) && Scalar<T>.Less(size, slight * noise[i] * noise[j]))
                    {
                        angles[i, j] = Scalar<T>.DivideByReal(c[i, j], gap);
                        angles[j, i] = -Scalar<T>.Conjugate(angles[i, j]);
                    }
                    else
                    {
                        Rotate(c, x, i, j);
                        rotated = true;
                    }
                }
            }
        }

        Kernel.Gemm(T.One, x.Clone().View, Op.None, angles.View, Op.None, T.One, x.View);
    }

    /// <summary>Jacobi's rotation, by the smaller angle, which clears entry [i, j].</summary>
    private static void Rotate(Matrix<T> c, Matrix<T> x, int i, int j)
    {
        var block = new TwoByTwo<T>(c[i, i], c[i, j], c[j, i], c[j, j]);
        var g = Rotation<T>.Annihilating(block.Offset, c[j, i], out _);
        g.ApplyRight(x.View, i, j);
        g.ApplyRight(c.View, i, j);
        (c[i, i], c[j, j]) = (Scalar<T>.RealPart(block.Farther.X), Scalar<T>.RealPart(block.Nearer.X));
        c[i, j] = c[j, i] = T.Zero;
        for (int k = 0; k < c.Rows; k++)
        {
            (c[i, k], c[j, k]) = (Scalar<T>.Conjugate(c[k, i]), Scalar<T>.Conjugate(c[k, j]));
        }
    }
}
