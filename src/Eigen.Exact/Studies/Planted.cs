namespace Eigen.Exact;

/// <summary>
/// Random rational matrices whose answers are known exactly, for testing eigenvalue code. A seed always gives the same matrix.
/// </summary>
public static class Planted
{
    /// <summary>A matrix with the given real eigenvalues, which is diagonalisable. Integers give an integer matrix.</summary>
    public static Matrix<Rational> WithEigenvalues(IEnumerable<Rational> eigenvalues, int seed) =>
        SimilarTo(Matrix.FromDiagonal<Rational>(eigenvalues.ToArray()), seed);

    /// <summary>A real matrix with the given eigenvalues, which is diagonalisable.</summary>
    /// <exception cref="ArgumentException">An eigenvalue is not listed as often as its conjugate.</exception>
    public static Matrix<Rational> WithEigenvalues(IEnumerable<ComplexNumber<Rational>> eigenvalues, int seed)
    {
        ILookup<ComplexNumber<Rational>, ComplexNumber<Rational>> listed = eigenvalues.ToLookup(z => z);
        if (listed.FirstOrDefault(same => same.Count() != listed[same.Key.Conjugate()].Count()) is { } unpaired)
        {
            throw new ArgumentException(
                $"A real matrix has {unpaired.Key} as often as its conjugate, but the list does not.", nameof(eigenvalues));
        }

        return SimilarTo(
            BlockDiagonal(
                listed.SelectMany(same => same).Where(z => z.Imaginary.Sign >= 0).Select(z => Rational.IsZero(z.Imaginary)
                ? Matrix.FromDiagonal(z.Real) : Matrix.FromRows<Rational>([z.Real, z.Imaginary], [-z.Imaginary, z.Real]))),
            seed);
    }

    /// <summary>A matrix with the given Jordan blocks. Integer eigenvalues give an integer matrix.</summary>
    /// <exception cref="ArgumentException">A size is not positive.</exception>
    public static Matrix<Rational> WithJordanBlocks(IEnumerable<(Rational Eigenvalue, int Size)> blocks, int seed) =>
        WithJordanBlocks(blocks.Select(block => (Polynomial<Rational>.FromRoots(block.Eigenvalue), block.Size)), seed);

    /// <summary>
    /// A matrix with a Jordan block of the given size for each root of each polynomial, so that eigenvalues can be irrational.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A size is not positive, or a polynomial is constant or has a repeated root.
    /// </exception>
    public static Matrix<Rational> WithJordanBlocks(IEnumerable<(Polynomial<Rational> Polynomial, int Size)> blocks, int seed) =>
        SimilarTo(BlockDiagonal(blocks.Select(block => block switch
        {
            (_, < 1) =>
                throw new ArgumentException($"A Jordan block has a size of at least 1, not {block.Size}.", nameof(blocks)),
            var (p, _) when p.Degree < 1 || p.Gcd(p.Derivative()).Degree > 0 =>
                throw new ArgumentException($"A polynomial must have roots and repeat none, unlike {p}.", nameof(blocks)),
            var (p, size) => JordanBlock(p.Monic(), size),
        })), seed);

    /// <summary>
    /// A symmetric matrix with the given eigenvalues: QΛQᵀ, for the <see cref="Orthogonal"/> Q of the same seed.
    /// </summary>
    public static Matrix<Rational> Symmetric(IEnumerable<Rational> eigenvalues, int seed)
    {
        Matrix<Rational> diagonal = Matrix.FromDiagonal<Rational>(eigenvalues.ToArray()), q = Orthogonal(diagonal.Rows, seed);
        return ExactProducts.Multiply(q * diagonal, q.Transpose(), default);
    }

    /// <summary>
    /// A matrix with QᵀQ = I exactly: the Cayley transform (I + S)⁻¹(I − S) of a skew-symmetric S with entries from −2 to 2.
    /// </summary>
    public static Matrix<Rational> Orthogonal(int order, int seed)
    {
        var random = new Random(seed);
        Matrix<Rational> upper = Matrix.Create(order, order, (i, j) => (Rational)(i < j ? random.Next(-2, 3) : 0));
        Matrix<Rational> skew = upper - upper.Transpose(), identity = Matrix.Identity<Rational>(order);
        return (identity + skew).Solve(identity - skew);
    }

    /// <summary>
    /// SAS⁻¹, for a random S that is an integer matrix and has one for its inverse. The Jordan structure stays as it is.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is not square.</exception>
    /// <exception cref="NotSupportedException">The type rounds, which would change the eigenvalues.</exception>
    /// <exception cref="OverflowException">An entry outgrows an integer type of fixed size.</exception>
    public static Matrix<T> SimilarTo<T>(Matrix<T> a, int seed)
        where T : INumberBase<T>
    {
        Require.Square(a);
        if (!Scalar<T>.IsExact)
        {
            throw new NotSupportedException(
                $"Rounding in {Scalar<T>.Name} would change the eigenvalues. Convert with {Scalar<T>.To("Rational")}.");
        }

        // Each step adds ± one row to another, and undoes that on the columns. A few for each row fill the matrix and keep it
        // small.
        var random = new Random(seed);
        Matrix<T> b = a.Clone();
        for (int step = 0, n = a.Rows; n > 1 && step < 3 * n; step++)
        {
            int to = step % n, from = (to + random.Next(1, n)) % n;
            bool add = random.Next(2) == 0;
            for (int k = 0; k < n; k++)
            {
                b[to, k] = checked(add ? b[to, k] + b[from, k] : b[to, k] - b[from, k]);
            }

            for (int k = 0; k < n; k++)
            {
                b[k, from] = checked(add ? b[k, from] - b[k, to] : b[k, from] + b[k, to]);
            }
        }

        return b;
    }

    // Companion matrices of p on the diagonal, and identities above them.
    private static Matrix<Rational> JordanBlock(Polynomial<Rational> p, int size)
    {
        int d = p.Degree, order = checked(d * size);
        return Matrix.Create(order, order,
            (i, j) => j == i + d ? 1 : i / d != j / d ? 0 : j % d == d - 1 ? -p[i % d] : i == j + 1 ? 1 : Rational.Zero);
    }

    private static Matrix<Rational> BlockDiagonal(IEnumerable<Matrix<Rational>> blocks)
    {
        Matrix<Rational>[] all = [.. blocks];
        int order = all.Sum(block => block.Rows), start = 0;
        var a = new Matrix<Rational>(order, order);
        foreach (Matrix<Rational> block in all)
        {
            block.View.CopyTo(a[start..(start + block.Rows), start..(start + block.Rows)]);
            start += block.Rows;
        }

        return a;
    }
}
