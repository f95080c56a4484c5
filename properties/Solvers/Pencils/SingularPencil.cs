using FsCheck;
using FsCheck.Fluent;

namespace Eigen.Properties;

/// <summary>An integer pencil with a planted Kronecker form, hidden by unimodular factors.</summary>
/// <param name="Right">The degree of the polynomial that is its right null vector.</param>
/// <param name="Left">The same for the left one.</param>
/// <param name="Infinite">The order of its one Jordan block at infinity.</param>
/// <param name="Finite">The number of its finite eigenvalues, which are 0, ½, 1 and so on.</param>
/// <param name="Seed">Chooses the factors.</param>
public sealed record SingularPencil(int Right, int Left, int Infinite, int Finite, int Seed)
{
    public static Arbitrary<SingularPencil> Arbitrary { get; } = Arb.From(
        from sizes in Gen.Choose(0, 3).ArrayOf(4)
        from seed in Gen.Choose(0, 1_000_000)
        select new SingularPencil(sizes[0], sizes[1], sizes[2], sizes[3], seed));

    public int NormalRank => Right + Left + Infinite + Finite;

    public IEnumerable<double> Values => Enumerable.Range(0, Finite).Select(k => k / 2.0);

    public Pencil<double> Pencil
    {
        get
        {
            // Each unit of rank is one row and one column, with an entry of B beside, below or on its entry of A.
            (int n, Random random) = (NormalRank + 1, new(Seed));
            Matrix<double> a = new(n, n), b = new(n, n);
            for (int k = 0; k < NormalRank; k++)
            {
                (int i, int j) = k < Right ? (k, k) : k < Right + Left ? (k, k + 1) : (k + 1, k + 1);
                int finite = k - (NormalRank - Finite);
                a[i, j] = finite >= 0 ? finite : 1;
                (i, j) = k < Right ? (i, j + 1) : k < Right + Left ? (i + 1, j) : finite >= 0 ? (i, j) : (i - 1, j);
                if (k != Right + Left || Infinite == 0)
                {
                    b[i, j] = 2;
                }
            }

            (Matrix<double> left, Matrix<double> right) = (Unimodular(n, random), Unimodular(n, random));
            return Generic.Pencil.Of(left * a * right, left * b * right);
        }
    }

    /// <summary>An integer matrix of determinant 1.</summary>
    internal static Matrix<double> Unimodular(int n, Random random)
    {
        Matrix<double> u = Matrix.Identity<double>(n);
        for (int step = 0; step < 3 * n && n > 1; step++)
        {
            int j = random.Next(n);
            Kernel.Axpy<double>(2 * random.Next(2) - 1, u.Column((j + 1 + random.Next(n - 1)) % n), u.Column(j));
        }

        return u;
    }
}
